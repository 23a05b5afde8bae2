package dev.farcall.internal.connection.threads;

import dev.farcall.internal.connection.io.FrameTransport;
import dev.farcall.internal.connection.io.Outbox;
import dev.farcall.internal.connection.io.Receiver;
import dev.farcall.internal.platform.Threads;
import dev.farcall.internal.wire.MessageReader;
import dev.farcall.wire.Failure;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Decides who reads a byte stream.
 *
 * <p>Waking another thread costs as much as a small request does. So while the connection's own
 * thread has nothing in hand, it reads, runs and replies by itself. A standby thread watches it,
 * and takes over the reading when a run lasts or has to wait, so that a cancel, an answer or the
 * end of input is always seen. It hands the reading back once the own thread has caught up.
 */
final class ReaderHandoff implements Runnable {
  private static final long TICK_NANOS = 1_000_000;

  /** After this many ticks with no run, the standby sleeps until the next one begins. */
  private static final int QUIET_TICKS = 20;

  private static final int NOBODY = 0;
  private static final int OWN = 1;
  private static final int STANDBY = 2;

  private final FrameTransport transport;
  private final Receiver connection;
  private final Outbox outbox;
  private final OwnThread own;
  private final Thread standby = Threads.daemon("farcall-standby", this);
  private final AtomicInteger reader = new AtomicInteger(NOBODY);

  /**
   * Goes up as each run begins and ends, so it is odd during one. Only the own thread writes it.
   */
  private volatile long progress;

  private volatile boolean isAsleep;

  ReaderHandoff(FrameTransport transport, Receiver connection, Outbox outbox, OwnThread own) {
    this.transport = transport;
    this.connection = connection;
    this.outbox = outbox;
    this.own = own;
  }

  void start() {
    standby.start();
  }

  void wake() {
    LockSupport.unpark(standby);
  }

  void beginRun() {
    progress++;
    if (isAsleep) {
      wake();
    }
  }

  /**
   * Sends the run's reply, unless the next request is already here and the replies can share a
   * write.
   */
  void endRun() {
    if (!(transport.hasMessage() && reader.get() == NOBODY && outbox.canBatch())) {
      outbox.flush();
    }
    progress++;
  }

  /** Stops counting a run whose thread has been replaced. */
  void skipRun() {
    progress++;
  }

  /** Reads one message on the own thread, unless work could reach that thread in some other way. */
  boolean readOnOwnThread() {
    if (!reader.compareAndSet(NOBODY, OWN)) {
      return false;
    }
    boolean isIdle = own.isIdle();
    if (isIdle) {
      if (!transport.hasMessage()) {
        outbox.flush();
      }
      MessageReader message = read();
      if (message != null) {
        connection.receive(message);
      }
    }
    reader.set(NOBODY);
    return isIdle;
  }

  /** Has the standby read, because the own thread is about to wait. */
  void delegate() {
    if (reader.compareAndSet(NOBODY, STANDBY)) {
      wake();
    }
  }

  @Override
  public void run() {
    try {
      watch();
    } catch (Throwable fault) {
      connection.fail(fault);
    }
  }

  private void watch() {
    long seen = -1;
    int quiet = 0;
    while (!connection.isClosed()) {
      if (reader.get() == STANDBY) {
        outbox.flushSoon();
        readUntilOwnThreadIsFree();
        seen = -1;
      } else if (progress != seen) {
        seen = progress;
        quiet = 0;
        LockSupport.parkNanos(TICK_NANOS);
      } else if (seen % 2 == 1) {
        reader.compareAndSet(NOBODY, STANDBY);
      } else if (quiet++ < QUIET_TICKS) {
        LockSupport.parkNanos(TICK_NANOS);
      } else {
        sleepWhile(seen);
      }
    }
  }

  private void sleepWhile(long seen) {
    isAsleep = true;
    if (progress == seen) {
      LockSupport.park();
    }
    isAsleep = false;
  }

  private void readUntilOwnThreadIsFree() {
    boolean wasIdle = false;
    while (!wasIdle && !connection.isClosed()) {
      MessageReader message = read();
      wasIdle = own.isIdle();
      if (message != null) {
        connection.receive(message);
      }
    }
    reader.set(NOBODY);
    own.wake();
  }

  /** The next message, or null after closing the connection. */
  private MessageReader read() {
    try {
      return transport.read();
    } catch (IOException ended) {
      connection.close();
    } catch (Failure tooLarge) {
      connection.closeWith(tooLarge);
    }
    return null;
  }
}
