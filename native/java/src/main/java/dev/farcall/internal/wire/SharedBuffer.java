package dev.farcall.internal.wire;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;

/**
 * A client's typed array: the Java array that stands for it, beside the bytes that the client last
 * sent. Those are usually still in the message, so watching a large buffer copies nothing.
 */
public final class SharedBuffer {
  /** A multiple of every width, and small enough to stay in the processor's cache. */
  private static final int CHUNK_BYTES = 4096;

  final Object array;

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

  boolean isLike(SharedBuffer other) {
    return tag == other.tag && sent.limit() == other.sent.limit();
  }

  /** Writes the elements that the client has changed, and leaves native code's writes to others. */
  void update(SharedBuffer later) {
    int length = sent.limit();
    for (int chunk = 0; chunk < length; chunk += CHUNK_BYTES) {
      int size = Math.min(CHUNK_BYTES, length - chunk);
      if (window(sent, chunk, size).equals(window(later.sent, chunk, size))) {
        continue;
      }
      for (int i = chunk; i < chunk + size; i++) {
        if (sent.get(i) != later.sent.get(i)) {
          System.arraycopy(later.array, i / width, array, i / width, 1);
        }
      }
    }
    sent = later.sent;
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
