package dev.farcall.connection;

import dev.farcall.platform.Platform;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;

/** Makes the executor's threads. None of them keeps an app from exiting. */
public final class Threads {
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
    Thread thread = new Thread(null, task, name, Platform.stackBytes());
    thread.setDaemon(true);
    return thread;
  }
}
