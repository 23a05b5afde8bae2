package dev.farcall.internal.connection.threads;

import dev.farcall.internal.graph.CurrentRequest;
import dev.farcall.internal.platform.SharedThreads;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The threads on which a connection's requests run, and how any thread waits without deadlock. */
public final class Lanes {
  public static final int OWN = 0;
  static final int MAIN = 1;
  public static final int BACKGROUND = 2;

  /** Wide enough for blocking work, yet a flood of requests cannot use up the app's threads. */
  private static final int BACKGROUND_THREADS = 256;

  /** How a wait ended. */
  public enum Ending {
    OVER,
    TIMED_OUT,
    CANCELLED
  }

  private final OwnThread own;
  private final SharedThreads threads;
  private final BackgroundPool background;
  private final Queue<Runnable> mainQueue = new ConcurrentLinkedQueue<>();
  private volatile Thread waitingMain;

  public Lanes(OwnThread own, SharedThreads threads) {
    this.own = own;
    this.threads = threads;
    this.background = new BackgroundPool(threads, BACKGROUND_THREADS);
  }

  public void submit(int lane, Runnable task) {
    if (lane == BACKGROUND) {
      background.submit(task);
    } else if (lane == MAIN) {
      submitToMain(task);
    } else {
      own.submit(task);
    }
  }

  /** Starts a task in the background, unless all of that lane's threads are taken. */
  public boolean offerToBackground(Runnable task) {
    return background.offer(task);
  }

  /** Whether this thread is the main one or the connection's own, which must not be held up. */
  public boolean isOnSerialLane() {
    return own.isCurrent() || threads.isOnMainThread();
  }

  /**
   * Waits, and does the work that the wait may depend on. The main thread waits for a bounded time.
   * An interrupt is kept for the caller, as it would be if it were running a lambda. Whoever ends
   * the wait or supplies work must unpark the thread.
   */
  public Ending await(BooleanSupplier isOver, Supplier<Runnable> work) {
    boolean isMain = threads.isOnMainThread();
    long began = System.nanoTime();
    Thread outerMain = waitingMain;
    if (isMain) {
      waitingMain = Thread.currentThread();
    } else if (own.isCurrent()) {
      own.willWait();
    }
    boolean wasInterrupted = false;
    try {
      while (true) {
        wasInterrupted |= Thread.interrupted();
        long left = threads.mainWaitNanos - (System.nanoTime() - began);
        if (isOver.getAsBoolean()) {
          return Ending.OVER;
        } else if (CurrentRequest.isCancelled()) {
          return Ending.CANCELLED;
        } else if (isMain && left <= 0) {
          return Ending.TIMED_OUT;
        }
        Runnable task = work.get();
        task = task == null && isMain ? mainQueue.poll() : task;
        if (task != null) {
          task.run();
        } else {
          LockSupport.parkNanos(isMain ? left : Long.MAX_VALUE);
        }
      }
    } finally {
      if (isMain) {
        waitingMain = outerMain;
      }
      if (wasInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** The task goes in a queue of ours, where a main thread that is waiting can get at it too. */
  private void submitToMain(Runnable task) {
    if (!threads.hasMain()) {
      throw new Failure(
          Code.UNSUPPORTED_PLATFORM,
          "This app has not said which thread is its main one. Give one to"
              + " Farcall.Builder.mainThread().");
    }
    mainQueue.add(task);
    LockSupport.unpark(waitingMain);
    // Each post runs its own task, so one that is refused holds up no other.
    threads.postToMain(
        () -> {
          if (mainQueue.remove(task)) {
            task.run();
          }
        });
  }
}
