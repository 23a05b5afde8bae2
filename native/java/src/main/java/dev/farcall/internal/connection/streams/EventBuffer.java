package dev.farcall.internal.connection.streams;

import dev.farcall.internal.connection.io.Encoder;
import dev.farcall.internal.connection.io.Encoders;
import dev.farcall.internal.connection.io.Outbox;
import dev.farcall.internal.connection.threads.Lanes;
import dev.farcall.internal.connection.threads.OwnThread;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.MessageWriter;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.wire.CallbackException;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * The events of one stream that the client has not pulled yet. Each is encoded as it happens, since
 * native code often reuses the objects that it passes to a listener.
 */
public final class EventBuffer {
  public static final int BLOCK = 0;
  static final int DROP_OLDEST = 1;
  public static final int DROP_LATEST = 2;

  /** Room for the fields of an EVENTS message. */
  private static final int HEADER_BYTES = 24;

  /** What a buffered event costs beyond its bytes. */
  private static final int OVERHEAD = 64;

  /**
   * A blocked own thread serves its queue, whose requests may block in turn. This bounds the stack.
   */
  private static final int MAX_NESTED_PRODUCERS = 64;

  private final Outbox outbox;
  private final Encoders encoders;
  private final Lanes lanes;
  private final OwnThread own;
  private final long request;
  private final int flags;
  private final long capacity;
  private final int overflow;
  private final long maxBytes;

  private final Deque<Event> events = new ArrayDeque<>();
  private final List<Thread> producers = new ArrayList<>();
  private long bytes;
  private long delivered;
  private long dropped;
  private boolean isPulled;
  private volatile boolean isClosed;
  private Runnable whenEmpty;

  private EventBuffer(Factory factory, long request, int flags, long capacity, int overflow) {
    this.outbox = factory.outbox;
    this.encoders = factory.encoders;
    this.lanes = factory.lanes;
    this.own = factory.own;
    this.request = request;
    this.flags = flags;
    this.capacity = capacity;
    this.overflow = overflow;
    this.maxBytes = factory.maxBytes;
  }

  /** Adds an event, waiting if the policy says so. Returns false if the buffer is closed. */
  public boolean offer(TypedValue value) {
    if (isClosed) {
      return false;
    }
    Encoder encoder = encoders.open(flags, encoders.maxBytes - HEADER_BYTES);
    encoder.write(value);
    Event event = new Event(encoder.out.toByteArray(), encoder.kept());
    long position;
    boolean hasSent;
    synchronized (this) {
      if (isClosed) {
        encoders.release(event.handles);
        return false;
      }
      // A blocked producer's event takes its place at once, so that later ones cannot pass it.
      position = delivered + events.size();
      add(event);
      hasSent = deliver();
    }
    if (hasSent) {
      outbox.flush();
    } else if (overflow == BLOCK && !hasRoomFor(position)) {
      waitForRoom(position);
    }
    return true;
  }

  public void pull() {
    synchronized (this) {
      isPulled = true;
      deliver();
    }
    finishIfEmpty();
  }

  /** Takes no more events. Those that it has can still be pulled. */
  public synchronized void close() {
    isClosed = true;
    producers.forEach(LockSupport::unpark);
  }

  public void discard() {
    synchronized (this) {
      close();
      while (!events.isEmpty()) {
        drop(events.poll());
      }
    }
    finishIfEmpty();
  }

  /** Runs a task once the last event of a closed buffer is on its way. */
  public void afterLastEvent(Runnable task) {
    synchronized (this) {
      whenEmpty = task;
    }
    finishIfEmpty();
  }

  private void finishIfEmpty() {
    Runnable task = null;
    synchronized (this) {
      if (events.isEmpty()) {
        task = whenEmpty;
        whenEmpty = null;
      }
    }
    if (task != null) {
      task.run();
    }
    outbox.flush();
  }

  private void add(Event event) {
    events.add(event);
    bytes += event.encoded.length + OVERHEAD;
    while (overflow != BLOCK && (events.size() > capacity || bytes > maxBytes)) {
      drop(overflow == DROP_OLDEST ? events.pollFirst() : events.pollLast());
    }
  }

  private void drop(Event event) {
    bytes -= event.encoded.length + OVERHEAD;
    dropped++;
    encoders.release(event.handles);
  }

  /** Queues an EVENTS message if one is asked for and there is anything to put in it. */
  private boolean deliver() {
    if (!isPulled || events.isEmpty()) {
      return false;
    }
    int count = 0;
    long room = encoders.maxBytes - HEADER_BYTES;
    for (Event event : events) {
      room -= event.encoded.length;
      if (room < 0 || count == capacity) {
        break;
      }
      count++;
    }
    MessageWriter out = new MessageWriter(encoders.maxBytes);
    out.begin(Protocol.EVENTS, count + 2L).integer(request).integer(dropped);
    for (int i = 0; i < count; i++) {
      byte[] encoded = events.poll().encoded;
      bytes -= encoded.length + OVERHEAD;
      out.raw(encoded);
    }
    delivered += count;
    isPulled = false;
    outbox.add(out);
    producers.forEach(LockSupport::unpark);
    return true;
  }

  private synchronized boolean hasRoomFor(long position) {
    return isClosed || position < delivered || position - delivered < capacity && bytes <= maxBytes;
  }

  private void waitForRoom(long position) {

    boolean serves;
    synchronized (this) {
      serves =
          own.isCurrent()
              && Collections.frequency(producers, Thread.currentThread()) < MAX_NESTED_PRODUCERS;
      producers.add(Thread.currentThread());
    }
    Lanes.Ending ending;
    try {
      ending = lanes.await(() -> hasRoomFor(position), () -> serves ? own.poll() : null);
    } finally {
      synchronized (this) {
        producers.remove(Thread.currentThread());
      }
    }
    if (ending == Lanes.Ending.CANCELLED) {
      throw new CallbackException(
          Code.CANCELLED, "The request was cancelled while it waited for room in a stream.");
    } else if (ending == Lanes.Ending.TIMED_OUT) {
      throw new Failure(
          Code.LIMIT_EXCEEDED,
          "The stream's buffer of "
              + capacity
              + " events is full, and the main thread cannot wait. Use a larger buffer, or"
              + " dropOldest or dropLatest.");
    }
  }

  /** Makes the buffers of one connection's streams. */
  public static final class Factory {
    private final Outbox outbox;
    private final Encoders encoders;
    private final Lanes lanes;
    private final OwnThread own;
    private final long maxBytes;

    public Factory(Outbox outbox, Encoders encoders, Lanes lanes, OwnThread own, long maxBytes) {
      this.outbox = outbox;
      this.encoders = encoders;
      this.lanes = lanes;
      this.own = own;
      this.maxBytes = maxBytes;
    }

    public EventBuffer open(long request, int flags, long capacity, int overflow) {
      return new EventBuffer(this, request, flags, capacity, overflow);
    }
  }

  private static final class Event {
    final byte[] encoded;
    final List<Long> handles;

    Event(byte[] encoded, List<Long> handles) {
      this.encoded = encoded;
      this.handles = handles;
    }
  }
}
