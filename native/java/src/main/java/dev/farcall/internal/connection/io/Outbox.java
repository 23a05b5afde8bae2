package dev.farcall.internal.connection.io;

import dev.farcall.internal.platform.Heap;
import dev.farcall.internal.platform.SharedThreads;
import dev.farcall.internal.wire.MessageWriter;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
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
public final class Outbox {
  /** What a queued message costs beyond its bytes. */
  private static final int OVERHEAD = 256;

  private static final int LAST_WORDS_SECONDS = 5;

  private final SharedThreads threads;
  private final long maxBytes;
  private final Transport transport;
  private final Lifetime connection;
  private final Queue<MessageWriter> queue = new ConcurrentLinkedQueue<>();
  private final AtomicLong queuedBytes = new AtomicLong();
  private final AtomicBoolean isFlushPlanned = new AtomicBoolean();
  private final Object writing = new Object();
  private volatile boolean isClosed;

  /**
   * A thread that has handed in a message from a channel, and was promised that it will not wait.
   */
  private volatile Thread guest;

  public Outbox(Transport transport, Lifetime connection, SharedThreads threads, long maxBytes) {
    this.threads = threads;
    this.maxBytes = maxBytes;
    this.transport = transport;
    this.connection = connection;
  }

  /** Names the thread that must not wait, or with null says that it has left. */
  public void setGuest(Thread thread) {
    guest = thread;
  }

  public void add(MessageWriter message) {
    if (!isClosed) {
      queuedBytes.addAndGet(message.size() + OVERHEAD);
      queue.add(message);
    }
  }

  public void send(MessageWriter message) {
    add(message);
    flush();
  }

  /** Whether little enough is queued that it may wait for the replies that follow. */
  public boolean canBatch() {
    return queuedBytes.get() < FrameTransport.BUFFER_BYTES;
  }

  public void flush() {
    if (queue.isEmpty() || isClosed) {
      return;
    } else if (mayWait()) {
      write();
    } else if (queuedBytes.get() <= maxBytes + FrameTransport.BUFFER_BYTES) {
      flushSoon();
    } else {
      queue.clear();
      connection.closeWith(
          new Failure(
              Code.LIMIT_EXCEEDED,
              "The main thread has sent more than the client has read, and it cannot wait."));
    }
  }

  /** Flushes on another thread. */
  public void flushSoon() {
    if (!queue.isEmpty() && isFlushPlanned.compareAndSet(false, true)) {
      threads.pool().execute(this::write);
    }
  }

  /** Sends a last message and closes the transport. A client that does not read misses it. */
  public void closeWith(MessageWriter last) {
    add(last);
    isClosed = true;
    Future<?> written = threads.pool().submit(this::write);
    if (mayWait()) {
      closeAfter(written);
    } else {
      threads.pool().execute(() -> closeAfter(written));
    }
  }

  public void close() {
    isClosed = true;
    transport.close();
    queue.clear();
  }

  /** Like {@link #close}, for when not even an error can be encoded. */
  public void abort() {
    isClosed = true;
    if (mayWait()) {
      transport.abort();
    }
    close();
  }

  private boolean mayWait() {
    return Thread.currentThread() != guest && !threads.isOnMainThread();
  }

  private void closeAfter(Future<?> written) {
    try {
      written.get(LAST_WORDS_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException | ExecutionException | TimeoutException unsent) {
      // The closing tells the client, if not why.
    }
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
      close();
      connection.close();
    } catch (Error fault) {
      Heap.noteFatal(fault);
      abort();
      connection.fail(fault);
    }
  }
}
