package dev.farcall.connection;

import dev.farcall.graph.Exposed;
import dev.farcall.platform.MainThread;
import dev.farcall.reflect.Scope;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** What all the connections of one executor share. */
public final class Environment {
  /** The objects that the app offers to every connection. */
  public final Map<String, Object> objects;

  /** The objects that clients offer by name. */
  public final Remotes remotes;

  final Scope scope;
  final Exposed exposed;
  final Interceptors interceptors;
  final long mainThreadWaitNanos;

  /** Null if the app has named none. */
  final MainThread mainThread;

  private ExecutorService pool;

  public Environment(
      Scope scope,
      List<Interceptor> interceptors,
      MainThread mainThread,
      long mainThreadWaitNanos) {
    this.objects = new ConcurrentHashMap<>();
    this.remotes = new Remotes();
    this.scope = scope;
    this.exposed = new Exposed(Collections.singletonList(objects));
    this.interceptors = new Interceptors(interceptors, scope);
    this.mainThread = mainThread;
    this.mainThreadWaitNanos = mainThreadWaitNanos;
  }

  /** The same executor for a connection with names of its own, whose main thread may never wait. */
  public Environment(Environment executor, MainThread mainThread, Map<String, ?> names) {
    this.objects = executor.objects;
    this.remotes = executor.remotes;
    this.scope = executor.scope;
    this.exposed = new Exposed(Arrays.asList(names, objects));
    this.interceptors = executor.interceptors;
    this.mainThread = mainThread;
    this.mainThreadWaitNanos = 0;
  }

  boolean isOnMainThread() {
    return mainThread != null && mainThread.isCurrent();
  }

  /** Threads for work that may block. They end when idle, so an executor needs no closing. */
  synchronized ExecutorService pool() {
    if (pool == null) {
      pool = Executors.newCachedThreadPool(task -> Threads.daemon("farcall-background", task));
    }
    return pool;
  }
}
