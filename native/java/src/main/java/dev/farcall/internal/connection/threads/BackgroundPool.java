package dev.farcall.internal.connection.threads;

import dev.farcall.internal.platform.SharedThreads;
import java.util.ArrayDeque;
import java.util.Queue;

/** Runs tasks on the shared pool in order of arrival, only so many at once. */
public final class BackgroundPool {
  private final SharedThreads threads;
  private final int width;
  private final Queue<Runnable> queue = new ArrayDeque<>();
  private int workers;

  public BackgroundPool(SharedThreads threads, int width) {
    this.threads = threads;
    this.width = width;
  }

  public synchronized void submit(Runnable task) {
    if (workers < width) {
      threads.pool().execute(this::work);
      workers++;
    }
    queue.add(task);
  }

  /** Takes a task only if it can begin at once. */
  synchronized boolean offer(Runnable task) {
    boolean hasRoom = workers < width;
    if (hasRoom) {
      submit(task);
    }
    return hasRoom;
  }

  private void work() {
    for (Runnable task = next(); task != null; task = next()) {
      task.run();
    }
  }

  private synchronized Runnable next() {
    if (queue.isEmpty()) {
      workers--;
    }
    return queue.poll();
  }
}
