package dev.farcall.connection;

/** Makes the executor's threads. None of them keeps an app from exiting. */
public final class Threads {
  /** Callbacks nest on one stack. Only the part that is used takes memory. */
  private static final long STACK_BYTES = 16L << 20;

  private Threads() {}

  public static Thread daemon(String name, Runnable task) {
    Thread thread = new Thread(null, task, name, STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }
}
