package dev.farcall.internal.connection.callbacks;

import dev.farcall.internal.connection.io.Handles;
import dev.farcall.internal.connection.io.Outbox;
import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.wire.MessageWriter;
import dev.farcall.internal.wire.Protocol;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * One client's callbacks.
 *
 * <p>The table holds callbacks weakly. Graphs and proxies hold them strongly, so the collector
 * finds out when native code has let go of one, and the client is then told to forget it.
 */
public final class Callbacks {
  private final Caller caller;
  private final Handles handles;
  private final Outbox outbox;
  private final int maxBytes;
  private final Map<Long, Entry> entries = new HashMap<>();
  private final ReferenceQueue<RemoteCallback> collected = new ReferenceQueue<>();

  public Callbacks(Caller caller, Handles handles, Outbox outbox, int maxBytes) {
    this.caller = caller;
    this.handles = handles;
    this.outbox = outbox;
    this.maxBytes = maxBytes;
  }

  /** What to read one message with. */
  public Mentions mentions() {
    return new Mentions(this, handles);
  }

  synchronized RemoteCallback mention(long id, int arity, Set<String> methods) {
    Entry entry = entries.get(id);
    RemoteCallback callback = entry == null ? null : entry.get();
    if (callback == null) {
      callback = new RemoteCallback(caller, id, methods != null);
      entry = new Entry(callback, collected, entry == null ? 0 : entry.mentions);
      entries.put(id, entry);
    }
    entry.mentions++;
    callback.mentioned(arity, methods);
    return callback;
  }

  public synchronized int size() {
    return entries.size();
  }

  public synchronized void drop(long id) {
    Entry entry = entries.remove(id);
    RemoteCallback callback = entry == null ? null : entry.get();
    if (callback != null) {
      callback.isDropped = true;
    }
  }

  /** Tells the client about the callbacks that have been collected since the last time. */
  public void sweep() {
    Reference<?> next = collected.poll();
    if (next != null) {
      for (; next != null; next = collected.poll()) {
        forget((Entry) next);
      }
      outbox.flush();
    }
  }

  /** Collects now. References are cleared at once but queued later, so this looks at each. */
  public void collect() {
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

  public synchronized void close() {
    entries.clear();
  }

  private synchronized void forget(Entry entry) {
    if (entries.remove(entry.id, entry)) {
      MessageWriter out = new MessageWriter(maxBytes);
      outbox.add(out.begin(Protocol.FORGET, 2).integer(entry.id).integer(entry.mentions));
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
