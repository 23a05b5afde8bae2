package dev.farcall.internal.host;

import dev.farcall.platform.MainThread;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Makes the process's first thread the main thread of lane 1. */
public final class MainLoop implements MainThread {
  private final Thread thread = Thread.currentThread();
  private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();

  @Override
  public void post(Runnable task) {
    tasks.add(task);
  }

  @Override
  public boolean isCurrent() {
    return Thread.currentThread() == thread;
  }

  /** Never returns. */
  public void run() {
    while (true) {
      try {
        tasks.take().run();
      } catch (InterruptedException stray) {
        // Only the end of input ends a host.
      }
    }
  }
}
