package dev.farcall.internal.platform;

/** Makes the executor's threads. None of them keeps an app from exiting. */
public final class Threads {
  private static final int SPARE_FRAMES = 4000;

  private Threads() {}

  /** Whether there is still stack for a reply. An overflow could strike within the bookkeeping. */
  public static boolean hasSpareStack() {
    try {
      descend(SPARE_FRAMES);
      return true;
    } catch (StackOverflowError nearlyFull) {
      return false;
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
