package dev.farcall.internal.connection.threads;

import dev.farcall.internal.connection.io.FrameTransport;
import dev.farcall.internal.connection.io.Outbox;
import dev.farcall.internal.connection.io.Receiver;
import dev.farcall.internal.platform.Threads;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Lane 0: the one thread on which a connection's requests run in order. */
public final class OwnThread implements Runnable {
  private final Receiver connection;
  private final Outbox outbox;
  private final Queue<Runnable> queue = new ConcurrentLinkedQueue<>();

  /** The queued runs whose future is done, by request id. Whoever removes one runs it. */
  private final NavigableMap<Long, Runnable> resumed = new ConcurrentSkipListMap<>();

  /** The requests of this lane that have no reply yet, whether queued, running or parked. */
  private final AtomicInteger unanswered = new AtomicInteger();

  private volatile Thread thread;

  /** Null on a message channel, where the app hands messages in. Set before the thread starts. */
  private ReaderHandoff handoff;

  public OwnThread(Receiver connection, Outbox outbox) {
    this.connection = connection;
    this.outbox = outbox;
  }

  /** Like {@link #run}, where this thread and its standby also read the messages. */
  public void runReading(FrameTransport transport) {
    handoff = new ReaderHandoff(transport, connection, outbox, this);
    outbox.flush();
    handoff.start();
    run();
    for (Thread last = Thread.currentThread(); last != thread; ) {
      last = thread;
      awaitEnd(last);
    }
  }

  /**
   * Serves the lane on the calling thread, until the connection has ended and its streams are
   * unsubscribed.
   */
  @Override
  public void run() {
    thread = Thread.currentThread();
    serve();
  }

  /**
   * Gives the lane a new thread, if this one is stuck in a run. That run must not be able to end
   * meanwhile. Its thread leaves the lane alone from now on.
   */
  public synchronized void replace(Thread stuck) {
    if (stuck != thread) {
      return;
    }
    Thread successor = Threads.daemon(stuck.getName(), this::takeOver);
    successor.setContextClassLoader(stuck.getContextClassLoader());
    successor.start();
    thread = successor;
  }

  private void takeOver() {
    // The lock waits for replace() to name this thread.
    synchronized (this) {
      if (handoff != null) {
        handoff.skipRun();
      }
    }
    serve();
  }

  private void serve() {
    try {
      while (isCurrent() && !(connection.isClosed() && isIdle())) {
        if (!runNext()
            && (handoff == null || connection.isClosed() || !handoff.readOnOwnThread())) {
          outbox.flush();
          willWait();
          Thread.interrupted();
          LockSupport.park();
        }
      }
    } catch (Throwable fault) {
      connection.fail(fault);
    }
  }

  private static void awaitEnd(Thread other) {
    while (other.isAlive()) {
      try {
        other.join();
      } catch (InterruptedException stray) {
        // Only the end of the connection ends the serving.
      }
    }
  }

  public boolean isCurrent() {
    return Thread.currentThread() == thread;
  }

  boolean isIdle() {
    return unanswered.get() == 0;
  }

  public void hold() {
    unanswered.incrementAndGet();
  }

  public void release() {
    if (unanswered.decrementAndGet() == 0 && connection.isClosed()) {
      wake();
    }
  }

  public void submit(Runnable task) {
    queue.add(task);
    // On a channel, this thread can be handing in a message from within the sink, about to park.
    if (handoff == null || !isCurrent()) {
      wake();
    }
  }

  /** Queues a run that was parked, where {@link #pollResumed} can get at it too. */
  public void resume(long id, Runnable run) {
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
  public Runnable pollResumed(long before) {
    Map.Entry<Long, Runnable> oldest = resumed.firstEntry();
    return isCurrent() && oldest != null && oldest.getKey() < before
        ? resumed.remove(oldest.getKey())
        : null;
  }

  /** The next task, for this thread to run while it is blocked further down its stack. */
  public Runnable poll() {
    return isCurrent() ? queue.poll() : null;
  }

  void wake() {
    LockSupport.unpark(thread);
  }

  /** Lets this thread and its standby see that the connection has ended. */
  public void wakeToEnd() {
    wake();
    if (handoff != null) {
      handoff.wake();
    }
  }

  /** Makes sure that somebody reads while this thread waits. */
  void willWait() {
    if (handoff != null) {
      handoff.delegate();
    }
  }

  private boolean runNext() {
    Runnable task = queue.poll();
    if (task != null && handoff != null) {
      handoff.beginRun();
      task.run();
      if (isCurrent()) {
        handoff.endRun();
      }
    } else if (task != null) {
      task.run();
      outbox.flush();
    }
    return task != null;
  }
}
