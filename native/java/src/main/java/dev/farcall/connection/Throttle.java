package dev.farcall.connection;

import java.util.ArrayDeque;
import java.util.Queue;

/** Runs tasks on the shared pool in order of arrival, only so many at once. */
final class Throttle {
  private final Environment environment;
  private final int width;
  private final Queue<Runnable> queue = new ArrayDeque<>();
  private int workers;

  Throttle(Environment environment, int width) {
    this.environment = environment;
    this.width = width;
  }

  synchronized void submit(Runnable task) {
    queue.add(task);
    if (workers < width) {
      environment.pool().execute(this::work);
      workers++;
    }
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
