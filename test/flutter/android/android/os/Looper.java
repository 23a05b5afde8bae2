package android.os;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** The main looper only. The thread that first asks for it is the main one. */
public final class Looper {
  private static final Looper MAIN = new Looper();

  final BlockingQueue<Runnable> queue = new LinkedBlockingQueue<>();

  private final Thread thread = Thread.currentThread();

  public static Looper getMainLooper() {
    return MAIN;
  }

  public static void loop() {
    try {
      while (true) {
        MAIN.queue.take().run();
      }
    } catch (InterruptedException e) {
      throw new AssertionError("The main thread was interrupted", e);
    }
  }

  public Thread getThread() {
    return thread;
  }

  public boolean isCurrentThread() {
    return Thread.currentThread() == thread;
  }
}
