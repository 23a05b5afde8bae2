package dev.farcall.connection;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Lane 0: the one thread on which a connection's requests run in order. */
final class OwnThread implements Runnable {
  private final Connection connection;
  private final Queue<Runnable> queue = new ConcurrentLinkedQueue<>();

  /** The queued runs whose future is done, by request id. Whoever removes one runs it. */
  private final NavigableMap<Long, Runnable> resumed = new ConcurrentSkipListMap<>();

  /** The requests of this lane that have no reply yet, whether queued, running or parked. */
  private final AtomicInteger unanswered = new AtomicInteger();

  private volatile Thread thread;

  /** Null on a message channel, where the app hands messages in. Set before the thread starts. */
  Intake intake;

  OwnThread(Connection connection) {
    this.connection = connection;
  }

  /**
   * Serves the lane on the calling thread, until the connection has ended and its streams are
   * unsubscribed.
   */
  @Override
  public void run() {
    thread = Thread.currentThread();
    while (!(connection.isClosed() && isIdle())) {
      if (!runNext() && (intake == null || connection.isClosed() || !intake.readOnOwnThread())) {
        connection.outbox.flush();
        willWait();
        Thread.interrupted();
        LockSupport.park();
      }
    }
  }

  boolean isCurrent() {
    return Thread.currentThread() == thread;
  }

  boolean isIdle() {
    return unanswered.get() == 0;
  }

  void hold() {
    unanswered.incrementAndGet();
  }

  void release() {
    if (unanswered.decrementAndGet() == 0 && connection.isClosed()) {
      wake();
    }
  }

  void submit(Runnable task) {
    queue.add(task);
    // On a channel, this thread can be handing in a message from within the sink, about to park.
    if (intake == null || !isCurrent()) {
      wake();
    }
  }

  /** Queues a run that was parked, where {@link #pollResumed} can get at it too. */
  void resume(long id, Runnable run) {
    resumed.put(id, run);
    submit(
        () -> {
          if (resumed.remove(id, run)) {
            run.run();
          }
        });
  }

  /**
   * A resumed run that is older than this request, whose callback may be waiting for its result. A
   * younger one keeps its turn, since it may want this request's result instead.
   */
  Runnable pollResumed(long before) {
    Map.Entry<Long, Runnable> oldest = resumed.firstEntry();
    return oldest != null && oldest.getKey() < before ? resumed.remove(oldest.getKey()) : null;
  }

  /** The next task, for this thread to run while it is blocked further down its stack. */
  Runnable poll() {
    return queue.poll();
  }

  void wake() {
    LockSupport.unpark(thread);
  }

  /** Makes sure that somebody reads while this thread waits. */
  void willWait() {
    if (intake != null) {
      intake.delegate();
    }
  }

  private boolean runNext() {
    Runnable task = queue.poll();
    if (task != null && intake != null) {
      intake.beginRun();
      task.run();
      intake.endRun();
    } else if (task != null) {
      task.run();
      connection.outbox.flush();
    }
    return task != null;
  }
}
