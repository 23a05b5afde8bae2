package dev.farcall.internal.connection;

import dev.farcall.connection.Interceptor;
import dev.farcall.internal.connection.callbacks.Remotes;
import dev.farcall.internal.connection.io.Interceptors;
import dev.farcall.internal.connection.streams.EventSink;
import dev.farcall.internal.connection.streams.Source;
import dev.farcall.internal.graph.Exposed;
import dev.farcall.internal.graph.ObjectMap;
import dev.farcall.internal.graph.Run;
import dev.farcall.internal.graph.Trace;
import dev.farcall.internal.platform.SharedThreads;
import dev.farcall.internal.reflect.convert.Callback;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.wire.Graph;
import dev.farcall.platform.MainThread;
import dev.farcall.wire.Limits;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What all the connections of one executor share. */
public final class ExecutorState {
  final Scope scope;
  final Limits limits;
  final Exposed exposed;
  final Interceptors interceptors;
  final SharedThreads threads;

  /** The objects that clients offer by name. */
  final Remotes remotes;

  /** The objects that the app offers to every connection. */
  private final Map<String, Object> objects;

  public ExecutorState(
      Scope scope,
      List<Interceptor> interceptors,
      MainThread mainThread,
      long mainThreadWaitNanos) {
    this.objects = new ConcurrentHashMap<>();
    this.remotes = new Remotes();
    this.scope = scope;
    this.limits = scope.limits;
    this.exposed = new Exposed(Collections.singletonList(objects));
    this.interceptors = new Interceptors(interceptors, scope);
    this.threads = new SharedThreads(mainThread, mainThreadWaitNanos);
  }

  /** The same executor for a connection with names of its own, whose main thread may never wait. */
  public ExecutorState(ExecutorState executor, MainThread mainThread, Map<String, ?> names) {
    this.objects = executor.objects;
    this.remotes = executor.remotes;
    this.scope = executor.scope;
    this.limits = executor.limits;
    this.exposed = new Exposed(Arrays.asList(names, objects));
    this.interceptors = executor.interceptors;
    this.threads = new SharedThreads(mainThread, 0);
  }

  public void expose(String name, Object object) {
    objects.put(name, object);
  }

  public void unexpose(String name) {
    objects.remove(name);
  }

  /** For when no client will come again: its threads end as soon as their work does. */
  public void retire() {
    threads.retire();
  }

  /** What a client has exposed under a name, as an interface. */
  public <T> T remote(String name, Class<T> type) {
    return remotes.proxy(name, type);
  }

  /**
   * The emitter is null outside a stream, and the trace is null unless the client asked for one.
   */
  Run newRun(Graph graph, Callback emitter, Trace trace) {
    return new Run(scope, graph, new ObjectMap(scope, exposed, emitter, graph), trace);
  }

  Source newSource(EventSink stream, Object source, int step) {
    return new Source(stream, source, step, scope.policy, threads);
  }
}
