package dev.farcall.connection;

import dev.farcall.wire.MessageWriter;
import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The messages on their way to a client, in order. Adding one never waits, so it is safe under a
 * lock; flushing waits for the client, which is what keeps the queue short.
 */
final class Outbox {
  /** What a queued message costs beyond its bytes. */
  private static final int OVERHEAD = 256;

  private final Environment environment;
  private final Transport transport;
  private final Connection connection;
  private final Queue<MessageWriter> queue = new ConcurrentLinkedQueue<>();
  private final AtomicLong queuedBytes = new AtomicLong();
  private final AtomicBoolean isFlushPlanned = new AtomicBoolean();
  private final Object writing = new Object();
  private volatile boolean isClosed;

  /**
   * A thread that has handed in a message from a channel, and was promised that it will not wait.
   */
  volatile Thread guest;

  Outbox(Environment environment, Transport transport, Connection connection) {
    this.environment = environment;
    this.transport = transport;
    this.connection = connection;
  }

  void add(MessageWriter message) {
    if (!isClosed) {
      queuedBytes.addAndGet(message.size() + OVERHEAD);
      queue.add(message);
    }
  }

  void send(MessageWriter message) {
    add(message);
    flush();
  }

  /** Whether little enough is queued that it may wait for the replies that follow. */
  boolean canBatch() {
    return queuedBytes.get() < FrameChannel.BUFFER_BYTES;
  }

  void flush() {
    if (queue.isEmpty()) {
      return;
    } else if (Thread.currentThread() != guest && !environment.isOnMainThread()) {
      write();
    } else if (queuedBytes.get()
        <= environment.scope.limits.backlogBytes() + FrameChannel.BUFFER_BYTES) {
      flushSoon();
    } else {
      abort();
    }
  }

  /** Flushes on another thread. */
  void flushSoon() {
    if (!queue.isEmpty() && isFlushPlanned.compareAndSet(false, true)) {
      environment.pool().execute(this::write);
    }
  }

  /** Sends a last message and closes the transport. A client that does not read misses it. */
  void closeWith(MessageWriter last) {
    add(last);
    isClosed = true;
    Future<?> written =
        environment
            .pool()
            .submit(
                () -> {
                  write();
                  transport.close();
                });
    try {
      written.get(Thread.currentThread() == guest ? 0 : 1, TimeUnit.SECONDS);
    } catch (InterruptedException | ExecutionException | TimeoutException unsent) {
      if (Thread.currentThread() != guest) {
        transport.close();
      }
    }
  }

  void close() {
    isClosed = true;
    queue.clear();
    transport.close();
  }

  private void write() {
    try {
      synchronized (writing) {
        isFlushPlanned.set(false);
        for (MessageWriter message = queue.poll(); message != null; message = queue.poll()) {
          transport.write(message);
          queuedBytes.addAndGet(-message.size() - OVERHEAD);
        }
        transport.flush();
      }
    } catch (IOException | RuntimeException clientGone) {
      abort();
    }
  }

  private void abort() {
    close();
    connection.close();
  }
}
