package dev.farcall.connection;

import dev.farcall.platform.MainThread;
import dev.farcall.reflect.Scope;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** What all the connections of one executor share. */
public final class Environment {
  /** The objects that the app offers by name. */
  public final Map<String, Object> exposed = new ConcurrentHashMap<>();

  /** The objects that clients offer by name. */
  public final Remotes remotes = new Remotes();

  final Scope scope;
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
    this.scope = scope;
    this.interceptors = new Interceptors(interceptors, scope);
    this.mainThread = mainThread;
    this.mainThreadWaitNanos = mainThreadWaitNanos;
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
