package dev.farcall.platform;

/** The thread that {@code thread: 'main'} means: the app's UI thread. */
public interface MainThread {
  /** Runs a task on the main thread later, in order. It must not wait for the task. */
  void post(Runnable task);

  boolean isCurrent();
}
