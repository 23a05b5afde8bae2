package dev.farcall.internal.platform;

import dev.farcall.platform.MainThread;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The threads that an executor's connections share: the app's main thread, and a pool. */
public final class SharedThreads {
  /** How long the main thread may wait. */
  public final long mainWaitNanos;

  /** Null if the app has named none. */
  private final MainThread main;

  private ThreadPoolExecutor pool;

  public SharedThreads(MainThread main, long mainWaitNanos) {
    this.main = main;
    this.mainWaitNanos = mainWaitNanos;
  }

  public boolean hasMain() {
    return main != null;
  }

  public boolean isOnMainThread() {
    return main != null && main.isCurrent();
  }

  public void postToMain(Runnable task) {
    main.post(task);
  }

  /** Threads for work that may block. They end when idle, so an executor needs no closing. */
  public synchronized ExecutorService pool() {
    if (pool == null) {
      pool =
          (ThreadPoolExecutor)
              Executors.newCachedThreadPool(task -> Threads.daemon("farcall-background", task));
    }
    return pool;
  }

  /** Idle threads stop waiting for more work. Late work, such as unsubscribing, still runs. */
  public synchronized void retire() {
    pool();
    pool.setKeepAliveTime(1, TimeUnit.NANOSECONDS);
  }
}
