package dev.farcall.connection;

import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;

/** Makes the executor's threads. None of them keeps an app from exiting. */
public final class Threads {
  /** Callbacks nest on one stack. Only the part that is used takes memory. */
  private static final long STACK_BYTES = 16L << 20;

  private static final int SPARE_FRAMES = 4000;

  private Threads() {}

  /**
   * Fails while there is still stack for a reply. An overflow could strike within the bookkeeping.
   */
  static void requireStack() {
    try {
      descend(SPARE_FRAMES);
    } catch (StackOverflowError nearlyFull) {
      throw new Failure(
          Code.LIMIT_EXCEEDED, "Callbacks are nested too deep for this thread's stack.");
    }
  }

  private static int descend(int frames) {
    return frames == 0 ? 0 : descend(frames - 1) + 1;
  }

  public static Thread daemon(String name, Runnable task) {
    Thread thread = new Thread(null, task, name, STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }
}
