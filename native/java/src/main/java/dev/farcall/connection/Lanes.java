package dev.farcall.connection;

import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The threads on which a connection's requests run, and how any thread waits without deadlock. */
final class Lanes {
  static final int OWN = 0;
  static final int MAIN = 1;
  static final int BACKGROUND = 2;

  /** Wide enough for blocking work, yet a flood of requests cannot use up the app's threads. */
  private static final int BACKGROUND_THREADS = 256;

  /** How a wait ended. */
  enum Ending {
    OVER,
    TIMED_OUT,
    CANCELLED
  }

  final OwnThread own;

  private final Connection connection;
  private final Environment environment;
  private final Throttle background;
  private final Queue<Runnable> mainQueue = new ConcurrentLinkedQueue<>();
  private volatile Thread waitingMain;

  Lanes(Connection connection, Environment environment) {
    this.connection = connection;
    this.environment = environment;
    this.own = new OwnThread(connection);
    this.background = new Throttle(environment, BACKGROUND_THREADS);
  }

  void submit(int lane, long within, Runnable task) {
    if (lane == BACKGROUND) {
      background.submit(task);
    } else if (lane == MAIN) {
      submitToMain(task);
    } else if (within == 0 || !connection.callbacks.runWithin(within, task)) {
      own.submit(task);
    }
  }

  /** Like {@link #submit}, for a run whose future is done. */
  void resume(int lane, long within, RunRequest request) {
    if (lane != OWN) {
      submit(lane, within, request);
    } else if (!connection.callbacks.runWithin(within, request)) {
      own.resume(request.id, request);
    }
  }

  /** Waits for a callback's answer, and runs the requests that the callback may be waiting for. */
  Ending await(PendingCall call) {
    long waiter = own.isCurrent() ? RunRequest.currentId() : 0;
    return await(
        call::isOver,
        () -> {
          Runnable nested = call.poll();
          return nested != null || waiter == 0 ? nested : own.pollResumed(waiter);
        });
  }

  /**
   * Waits, and does the work that the wait may depend on. The main thread waits for a bounded time.
   * An interrupt is kept for the caller, as it would be if it were running a lambda. Whoever ends
   * the wait or supplies work must unpark the thread.
   */
  Ending await(BooleanSupplier isOver, Supplier<Runnable> work) {
    boolean isMain = environment.isOnMainThread();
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
        long left = environment.mainThreadWaitNanos - (System.nanoTime() - began);
        if (isOver.getAsBoolean()) {
          return Ending.OVER;
        } else if (RunRequest.isCurrentCancelled()) {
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
    if (environment.mainThread == null) {
      throw new Failure(
          Code.UNSUPPORTED_PLATFORM,
          "This app has not said which thread is its main one. Give one to"
              + " Farcall.Builder.mainThread().");
    }
    mainQueue.add(task);
    LockSupport.unpark(waitingMain);
    environment.mainThread.post(
        () -> {
          Runnable next = mainQueue.poll();
          if (next != null) {
            next.run();
          }
        });
  }
}
