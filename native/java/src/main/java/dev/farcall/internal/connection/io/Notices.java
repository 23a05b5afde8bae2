package dev.farcall.internal.connection.io;

import dev.farcall.internal.platform.Heap;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.internal.wire.MessageWriter;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.wire.Failure;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicBoolean;

/** What a client of natural calls could not find out by itself. Nothing leaves before a flush. */
public final class Notices {
  /** How much the memory in use may grow before the client is asked to collect its garbage. */
  private static final long MEMORY_STEP = Heap.share(8, 32 << 20);

  private final Outbox outbox;
  private final int maxBytes;
  private final AtomicBoolean hasCopied = new AtomicBoolean();
  private final AtomicBoolean hasChanged = new AtomicBoolean();

  // Since the last notice about memory, and guarded by this object's lock.
  private long leastUsed = Heap.used();
  private long directBytes;
  private boolean hasKept;

  public Notices(Outbox outbox, int maxBytes) {
    this.outbox = outbox;
    this.maxBytes = maxBytes;
  }

  /** Whether the client has still to hear that one of its lists or maps was changed. */
  public boolean wantsChanges() {
    return !hasChanged.get();
  }

  public void changed() {
    if (!hasChanged.getAndSet(true)) {
      send("changed", "Java changed an array or object that was passed to it as a copy.");
    }
  }

  /**
   * Says if memory has grown by a step while handles were kept. A handle is tiny in the client,
   * whose collector would otherwise see no reason to run.
   */
  public synchronized void checkMemory() {
    if (!hasKept) {
      return;
    }
    hasKept = false;
    long used = Heap.used();
    leastUsed = Math.min(leastUsed, used);
    if (used - leastUsed + directBytes >= MEMORY_STEP) {
      leastUsed = used;
      directBytes = 0;
      send("memory", "The JVM is using " + (used >> 20) + " MiB.");
    }
  }

  /** Hears of an object that natural calls hold by a handle. */
  synchronized void kept(Object object) {
    hasKept = true;
    if (object instanceof ByteBuffer && ((ByteBuffer) object).isDirect()) {
      directBytes += ((ByteBuffer) object).capacity();
    }
  }

  void copied(Class<?> type) {
    if (!hasCopied.getAndSet(true)) {
      send("copied", "A callback was given a copy of a " + Types.name(type) + ".");
    }
  }

  private void send(String kind, String text) {
    try {
      outbox.add(new MessageWriter(maxBytes).begin(Protocol.NOTICE, 2).string(kind).string(text));
    } catch (Failure tooLong) {
      send(kind, text.substring(0, text.length() / 2));
    }
  }
}
