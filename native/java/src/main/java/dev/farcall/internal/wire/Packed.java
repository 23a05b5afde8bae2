package dev.farcall.internal.wire;

import dev.farcall.wire.Failure;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The little-endian binaries that hold arrays of numbers, and strings that UTF-8 cannot. */
final class Packed {
  private static final char BYTE_ORDER_MARK = 0xfeff;

  private Packed() {}

  static int tagOf(Object array) {
    if (array instanceof int[]) {
      return Protocol.INT32S;
    } else if (array instanceof long[]) {
      return Protocol.INT64S;
    } else if (array instanceof float[]) {
      return Protocol.FLOAT32S;
    }
    return array instanceof double[] ? Protocol.FLOAT64S : -1;
  }

  static int width(int tag) {
    if (tag == Protocol.UTF16) {
      return 2;
    }
    return tag == Protocol.INT32S || tag == Protocol.FLOAT32S ? 4 : 8;
  }

  /** UTF-8 cannot hold an unpaired surrogate, and decoders strip a leading byte order mark. */
  static boolean survivesUtf8(String text) {
    if (!text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      char unit = text.charAt(i);
      if (Character.isSurrogate(unit)
          && (++i == text.length() || !Character.isSurrogatePair(unit, text.charAt(i)))) {
        return false;
      }
    }
    return true;
  }

  static byte[] pack(String text) {
    byte[] bytes = new byte[text.length() * 2];
    view(bytes).asCharBuffer().put(text);
    return bytes;
  }

  static byte[] pack(int tag, Object array) {
    byte[] bytes = new byte[Array.getLength(array) * width(tag)];
    pack(tag, array, 0, Array.getLength(array), bytes);
    return bytes;
  }

  /** Packs a range of elements at the start of {@code bytes}. */
  static void pack(int tag, Object array, int from, int count, byte[] bytes) {
    if (tag == Protocol.INT32S) {
      view(bytes).asIntBuffer().put((int[]) array, from, count);
    } else if (tag == Protocol.INT64S) {
      view(bytes).asLongBuffer().put((long[]) array, from, count);
    } else if (tag == Protocol.FLOAT32S) {
      view(bytes).asFloatBuffer().put((float[]) array, from, count);
    } else {
      view(bytes).asDoubleBuffer().put((double[]) array, from, count);
    }
  }

  static Object unpack(int tag, byte[] bytes) {
    int count = bytes.length / width(tag);
    if (bytes.length % width(tag) != 0 || tag == Protocol.DOUBLE && count != 1) {
      throw Failure.invalid("A value with tag " + tag + " cannot have " + bytes.length + " bytes.");
    }
    switch (tag) {
      case Protocol.DOUBLE:
        return view(bytes).getDouble();
      case Protocol.UTF16:
        return view(bytes).asCharBuffer().toString();
      case Protocol.INT32S:
        int[] ints = new int[count];
        view(bytes).asIntBuffer().get(ints);
        return ints;
      case Protocol.INT64S:
        long[] longs = new long[count];
        view(bytes).asLongBuffer().get(longs);
        return longs;
      case Protocol.FLOAT32S:
        float[] floats = new float[count];
        view(bytes).asFloatBuffer().get(floats);
        return floats;
      default:
        double[] doubles = new double[count];
        view(bytes).asDoubleBuffer().get(doubles);
        return doubles;
    }
  }

  private static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
