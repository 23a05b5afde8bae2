package dev.farcall.connection;

import dev.farcall.reflect.Typed;
import dev.farcall.wire.CallbackException;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.MessageWriter;
import dev.farcall.wire.Protocol;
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
final class EventBuffer {
  static final int BLOCK = 0;
  static final int DROP_OLDEST = 1;
  static final int DROP_LATEST = 2;

  /** Room for the fields of an EVENTS message. */
  private static final int HEADER_BYTES = 24;

  /** What a buffered event costs beyond its bytes. */
  private static final int OVERHEAD = 64;

  /**
   * A blocked own thread serves its queue, whose requests may block in turn. This bounds the stack.
   */
  private static final int MAX_NESTED_PRODUCERS = 64;

  private final Connection connection;
  private final long request;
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

  EventBuffer(Connection connection, long request, long capacity, int overflow) {
    this.connection = connection;
    this.request = request;
    this.capacity = capacity;
    this.overflow = overflow;
    this.maxBytes = connection.environment.scope.limits.backlogBytes();
  }

  /** Adds an event, waiting if the policy says so. Returns false if the buffer is closed. */
  boolean offer(Object value) {
    if (isClosed) {
      return false;
    }
    Encoder encoder = new Encoder(connection, connection.outgoing.messageBytes - HEADER_BYTES);
    encoder.write(Typed.of(value));
    Event event = new Event(encoder.out.toByteArray(), encoder.kept());
    long position;
    boolean hasSent;
    synchronized (this) {
      if (isClosed) {
        Encoder.release(connection.handles, event.handles);
        return false;
      }
      // A blocked producer's event takes its place at once, so that later ones cannot pass it.
      position = delivered + events.size();
      add(event);
      hasSent = deliver();
    }
    if (hasSent) {
      connection.outbox.flush();
    } else if (overflow == BLOCK && !hasRoomFor(position)) {
      waitForRoom(position);
    }
    return true;
  }

  void pull() {
    synchronized (this) {
      isPulled = true;
      deliver();
    }
    finishIfEmpty();
  }

  /** Takes no more events. Those that it has can still be pulled. */
  synchronized void close() {
    isClosed = true;
    producers.forEach(LockSupport::unpark);
  }

  void discard() {
    synchronized (this) {
      close();
      while (!events.isEmpty()) {
        drop(events.poll());
      }
    }
    finishIfEmpty();
  }

  /** Runs a task once the last event of a closed buffer is on its way. */
  void afterLastEvent(Runnable task) {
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
    connection.outbox.flush();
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
    Encoder.release(connection.handles, event.handles);
  }

  /** Queues an EVENTS message if one is asked for and there is anything to put in it. */
  private boolean deliver() {
    if (!isPulled || events.isEmpty()) {
      return false;
    }
    int count = 0;
    long room = connection.outgoing.messageBytes - HEADER_BYTES;
    for (Event event : events) {
      room -= event.encoded.length;
      if (room < 0 || count == capacity) {
        break;
      }
      count++;
    }
    MessageWriter out = new MessageWriter(connection.outgoing.messageBytes);
    out.begin(Protocol.EVENTS, count + 2L).integer(request).integer(dropped);
    for (int i = 0; i < count; i++) {
      byte[] encoded = events.poll().encoded;
      bytes -= encoded.length + OVERHEAD;
      out.raw(encoded);
    }
    delivered += count;
    isPulled = false;
    connection.outbox.add(out);
    producers.forEach(LockSupport::unpark);
    return true;
  }

  private synchronized boolean hasRoomFor(long position) {
    return isClosed || position < delivered || position - delivered < capacity && bytes <= maxBytes;
  }

  private void waitForRoom(long position) {
    OwnThread own = connection.lanes.own;
    boolean serves;
    synchronized (this) {
      serves =
          own.isCurrent()
              && Collections.frequency(producers, Thread.currentThread()) < MAX_NESTED_PRODUCERS;
      producers.add(Thread.currentThread());
    }
    Lanes.Ending ending;
    try {
      ending = connection.lanes.await(() -> hasRoomFor(position), () -> serves ? own.poll() : null);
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

  private static final class Event {
    final byte[] encoded;
    final List<Long> handles;

    Event(byte[] encoded, List<Long> handles) {
      this.encoded = encoded;
      this.handles = handles;
    }
  }
}
