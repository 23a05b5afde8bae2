package dev.farcall.connection;

import dev.farcall.platform.Platform;
import dev.farcall.wire.CallbackException;
import dev.farcall.wire.Code;
import dev.farcall.wire.MessageWriter;
import dev.farcall.wire.Protocol;
import dev.farcall.wire.References;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One client's callbacks, and the calls to them that await an answer.
 *
 * <p>The table holds callbacks weakly. Graphs and proxies hold them strongly, so the collector
 * finds out when native code has let go of one, and the client is then told to forget it.
 */
final class Callbacks implements References {
  private final Connection connection;
  private final Map<Long, Entry> entries = new HashMap<>();
  private final ReferenceQueue<RemoteCallback> collected = new ReferenceQueue<>();
  private final Map<Long, PendingCall> calls = new ConcurrentHashMap<>();
  private final AtomicLong lastCall = new AtomicLong();

  Callbacks(Connection connection) {
    this.connection = connection;
  }

  @Override
  public Object handle(long id) {
    return connection.handles.get(id);
  }

  @Override
  public synchronized Object callback(long id, int arity, Set<String> methods) {
    Entry entry = entries.get(id);
    RemoteCallback callback = entry == null ? null : entry.get();
    if (callback == null) {
      callback = new RemoteCallback(connection, id, methods != null);
      entry = new Entry(callback, collected, entry == null ? 0 : entry.mentions);
      entries.put(id, entry);
    }
    entry.mentions++;
    callback.mentioned(arity, methods);
    return callback;
  }

  synchronized int size() {
    return entries.size();
  }

  synchronized void drop(long id) {
    Entry entry = entries.remove(id);
    RemoteCallback callback = entry == null ? null : entry.get();
    if (callback != null) {
      callback.isDropped = true;
    }
  }

  /** Tells the client about the callbacks that have been collected since the last time. */
  void sweep() {
    Reference<?> next = collected.poll();
    if (next != null) {
      for (; next != null; next = collected.poll()) {
        forget((Entry) next);
      }
      connection.outbox.flush();
    }
  }

  /** Collects now. References are cleared at once but queued later, so this looks at each. */
  void collect() {
    if (size() > 0) {
      Platform.collectGarbage();
    }
    synchronized (this) {
      for (Entry entry : new ArrayList<>(entries.values())) {
        if (entry.get() == null) {
          forget(entry);
        }
      }
    }
  }

  PendingCall begin() {
    PendingCall call = new PendingCall(lastCall.incrementAndGet());
    calls.put(call.id, call);
    if (connection.isClosed()) {
      call.settle(null, disconnected());
    }
    return call;
  }

  /**
   * Ends a wait. Requests that were meant for the waiting thread go to the own thread after all.
   */
  void end(PendingCall call) {
    calls.remove(call.id);
    call.settle(null, null);
    for (Runnable task = call.poll(); task != null; task = call.poll()) {
      connection.lanes.own.submit(task);
    }
  }

  void answer(long id, Object value, CallbackException thrown) {
    PendingCall call = calls.get(id);
    if (call != null) {
      call.settle(value, thrown);
    }
  }

  /** Gives a task to the thread that waits for a call. Returns false if none does any more. */
  boolean runWithin(long id, Runnable task) {
    PendingCall call = calls.get(id);
    return call != null && call.offer(task);
  }

  void close() {
    synchronized (this) {
      entries.clear();
    }
    for (PendingCall call : calls.values()) {
      call.settle(null, disconnected());
    }
  }

  static CallbackException disconnected() {
    return new CallbackException(Code.DISCONNECTED, "The callback's client has disconnected.");
  }

  private synchronized void forget(Entry entry) {
    if (entries.remove(entry.id, entry)) {
      MessageWriter out = new MessageWriter(connection.outgoing.messageBytes);
      connection.outbox.add(
          out.begin(Protocol.FORGET, 2).integer(entry.id).integer(entry.mentions));
    }
  }

  private static final class Entry extends WeakReference<RemoteCallback> {
    final long id;
    long mentions;

    Entry(RemoteCallback callback, ReferenceQueue<RemoteCallback> queue, long mentions) {
      super(callback, queue);
      this.id = callback.id;
      this.mentions = mentions;
    }
  }
}
