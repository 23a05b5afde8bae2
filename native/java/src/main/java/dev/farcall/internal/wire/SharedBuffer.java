package dev.farcall.internal.wire;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A client's typed array: the Java array that stands for it, beside the bytes that the client last
 * sent. Those are usually still in the message, so watching a large buffer copies nothing.
 */
public final class SharedBuffer {
  /** A multiple of every width, and small enough to stay in the processor's cache. */
  private static final int CHUNK_BYTES = 4096;

  public final Object array;

  /** -1 for bytes. */
  private final int tag;

  private final int width;
  private ByteBuffer sent;

  /** Takes the array that was just read. */
  SharedBuffer(Object array, MessageReader in) {
    this.array = array;
    this.tag = Packed.tagOf(array);
    this.width = tag < 0 ? 1 : Packed.width(tag);
    this.sent = in.lastBytes(Array.getLength(array) * width);
  }

  /** Takes an array that is only ever to be copied. */
  SharedBuffer(Object array) {
    this.array = array;
    this.tag = Packed.tagOf(array);
    this.width = tag < 0 ? 1 : Packed.width(tag);
    this.sent = ByteBuffer.wrap(tag < 0 ? (byte[]) array : Packed.pack(tag, array));
  }

  private SharedBuffer(SharedBuffer like, Object array) {
    this.array = array;
    this.tag = like.tag;
    this.width = like.width;
    this.sent = like.sent;
  }

  /** A buffer for native code to write into. Only one may take the array without copying it. */
  public SharedBuffer open(boolean isCopy) {
    return new SharedBuffer(this, isCopy ? unpackSent() : array);
  }

  /** Adds what was written into one round's copy to what the earlier rounds, if any, wrote. */
  public static SharedBuffer merge(SharedBuffer earlier, SharedBuffer round) {
    SharedBuffer all = earlier == null ? round.open(true) : earlier;
    int length = all.isLike(round) ? round.sent.limit() : 0;
    byte[] packed = round.tag < 0 ? null : new byte[Math.min(CHUNK_BYTES, length)];
    for (int chunk = 0; chunk < length; chunk += Math.min(CHUNK_BYTES, length - chunk)) {
      ByteBuffer now = round.bytesNow(chunk, Math.min(CHUNK_BYTES, length - chunk), packed);
      all.copyDifferences(round.sent, now, chunk, round.array);
    }
    return all;
  }

  /**
   * Writes the elements that the client has changed, and leaves native code's writes to others.
   * Returns false if what the client sent needs an array of another type or length.
   */
  public boolean update(Object value) {
    if (!(value instanceof SharedBuffer && isLike((SharedBuffer) value))) {
      return false;
    }
    SharedBuffer later = (SharedBuffer) value;
    int length = later.sent == sent ? 0 : sent.limit();
    Object elements = length == 0 ? null : later.unpackSent();
    for (int chunk = 0; chunk < length; chunk += Math.min(CHUNK_BYTES, length - chunk)) {
      ByteBuffer now = window(later.sent, chunk, Math.min(CHUNK_BYTES, length - chunk));
      copyDifferences(sent, now, chunk, elements);
    }
    sent = later.sent;
    return true;
  }

  private boolean isLike(SharedBuffer other) {
    return tag == other.tag && sent.limit() == other.sent.limit();
  }

  private Object unpackSent() {
    int start = sent.arrayOffset();
    byte[] bytes = Arrays.copyOfRange(sent.array(), start, start + sent.limit());
    return tag < 0 ? bytes : Packed.unpack(tag, bytes);
  }

  /** Takes each of {@code elements} whose bytes, of which {@code now} is a chunk, have changed. */
  private void copyDifferences(ByteBuffer before, ByteBuffer now, int from, Object elements) {
    int size = now.remaining();
    if (now.equals(window(before, from, size))) {
      return;
    }
    int run = -1;
    for (int at = 0; at <= size; at += width) {
      boolean differs = false;
      for (int i = at; i < Math.min(at + width, size) && !differs; i++) {
        differs = now.get(now.position() + i) != before.get(from + i);
      }
      if (differs && run < 0) {
        run = at;
      } else if (!differs && run >= 0) {
        int first = (from + run) / width;
        System.arraycopy(elements, first, array, first, (at - run) / width);
        run = -1;
      }
    }
  }

  /** The first element that differs from what the client sent, or -1. */
  public int firstChange() {
    return change(true);
  }

  /** A copy of the elements from {@code first} to the last one that differs. */
  public Object changesFrom(int first) {
    // Another thread may have put the old values back meanwhile.
    int count = Math.max(first, change(false)) - first + 1;
    if (count == Array.getLength(array)) {
      return array;
    }
    Object range = Array.newInstance(array.getClass().getComponentType(), count);
    System.arraycopy(array, first, range, 0, count);
    return range;
  }

  /** Compares bits, since 0.0 is not -0.0, and a NaN that was left alone has not changed. */
  private int change(boolean isForward) {
    int length = sent.limit();
    byte[] packed = tag < 0 ? null : new byte[Math.min(CHUNK_BYTES, length)];
    for (long done = 0; done < length; done += CHUNK_BYTES) {
      int size = (int) Math.min(CHUNK_BYTES, length - done);
      int from = (int) (isForward ? done : length - done - size);
      ByteBuffer now = bytesNow(from, size, packed);
      if (now.equals(window(sent, from, size))) {
        continue;
      }
      for (int i = 0; i < size; i++) {
        int at = isForward ? i : size - 1 - i;
        if (now.get(now.position() + at) != sent.get(from + at)) {
          return (from + at) / width;
        }
      }
    }
    return -1;
  }

  private ByteBuffer bytesNow(int from, int size, byte[] packed) {
    if (tag < 0) {
      return ByteBuffer.wrap((byte[]) array, from, size);
    }
    Packed.pack(tag, array, from / width, size / width, packed);
    return ByteBuffer.wrap(packed, 0, size);
  }

  private static ByteBuffer window(ByteBuffer bytes, int from, int size) {
    return ByteBuffer.wrap(bytes.array(), bytes.arrayOffset() + from, size);
  }
}
