package dev.farcall.internal.wire;

import dev.farcall.wire.Failure;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.msgpack.core.MessageFormat;
import org.msgpack.core.MessagePackException;
import org.msgpack.core.MessageUnpacker;
import org.msgpack.value.ValueType;

/**
 * Reads the items of one message. Anything malformed is {@code INVALID_GRAPH}, and no length is
 * believed beyond the bytes that are there. Only {@link #lastBytes} may refer to the message's
 * array.
 */
public final class MessageReader {
  /** The owner of a message's array, which can do without it for a while. */
  public interface Lender {
    /** Promises not to write to the array of the message that was read last. */
    void lend();

    void takeBack(byte[] array);
  }

  private static final long MAX_ID = (1L << 53) - 1;

  /** A shorter run of bytes is copied, rather than keep the whole message for its sake. */
  private static final int MIN_BORROWED_BYTES = 1 << 14;

  private final byte[] bytes;
  private final int offset;
  private final Lender lender;
  private boolean isBorrowed;
  private boolean isCutShort;

  private final MessageUnpacker unpacker;
  private final int size;

  /** Every item takes a byte, so all arrays together hold no more items than there are bytes. */
  private long itemsClaimed;

  public MessageReader(byte[] bytes, int offset, int size) {
    this(bytes, offset, size, null);
  }

  /** The lender is null if the array is only good until the message has been read. */
  public MessageReader(byte[] bytes, int offset, int size, Lender lender) {
    this.bytes = bytes;
    this.offset = offset;
    this.lender = lender;
    this.unpacker = Buffers.unpacker(bytes, offset, size);
    this.size = size;
  }

  /** The first bytes of a message that the heap had no room for. They name its request. */
  public static MessageReader cutShort(byte[] head) {
    MessageReader in = new MessageReader(head, 0, head.length);
    in.isCutShort = true;
    return in;
  }

  public void requireWhole() {
    if (isCutShort) {
      throw Growth.doesNotFit();
    }
  }

  public int size() {
    return size;
  }

  public int array() {
    int count;
    try {
      count = unpacker.unpackArrayHeader();
    } catch (IOException | MessagePackException e) {
      throw expected("an array");
    }
    itemsClaimed += count;
    if (count > remaining() || itemsClaimed > size) {
      throw Failure.invalid("An array claims " + count + " items, more than the message holds.");
    }
    return count;
  }

  public long integer() {
    try {
      return unpacker.unpackLong();
    } catch (IOException | MessagePackException e) {
      throw expected("a signed 64-bit integer");
    }
  }

  public long integer(String what, long min, long max) {
    long value = integer();
    if (value < min || value > max) {
      throw Failure.invalid(value + " is not a valid " + what + ".");
    }
    return value;
  }

  /** An id, or 0 for none. */
  public long id() {
    return integer("id", 0, MAX_ID);
  }

  public boolean bool() {
    try {
      return unpacker.unpackBoolean();
    } catch (IOException | MessagePackException e) {
      throw expected("a boolean");
    }
  }

  /** Reads a nil if one is next. */
  public boolean skipNil() {
    try {
      return unpacker.tryUnpackNil();
    } catch (IOException | MessagePackException e) {
      throw expected("a value");
    }
  }

  public String string() {
    byte[] utf8 = payload(ValueType.STRING, "a string");
    String text = new String(utf8, StandardCharsets.UTF_8);
    // The fast decoder replaces bad bytes, so only a replacement character calls for a second look.
    if (text.indexOf(0xfffd) >= 0 && !Arrays.equals(utf8, text.getBytes(StandardCharsets.UTF_8))) {
      throw Failure.invalid("A string is not valid UTF-8.");
    }
    return text;
  }

  public void end() {
    if (remaining() > 0) {
      throw Failure.invalid(remaining() + " bytes follow the end of the message.");
    }
  }

  /** Checks how many items an array has, its type included. */
  public static void expect(String what, int count, int min, int max) {
    if (count < min || count > max) {
      String wanted =
          min == max ? "" + min : max == Integer.MAX_VALUE ? "at least " + min : min + " to " + max;
      throw Failure.invalid(what + " has " + count + " items, but needs " + wanted + ".");
    }
  }

  byte[] binary() {
    return payload(ValueType.BINARY, "a binary");
  }

  /** The bytes that were read last. They stay as they are until {@link #loan} is ended. */
  ByteBuffer lastBytes(int length) {
    int end = offset + (int) unpacker.getTotalReadBytes();
    if (lender == null || length < MIN_BORROWED_BYTES) {
      return ByteBuffer.wrap(Arrays.copyOfRange(bytes, end - length, end));
    }
    lender.lend();
    isBorrowed = true;
    return ByteBuffer.wrap(bytes, end - length, length).slice();
  }

  /** What gives the array back to its lender, or null if it was not borrowed. */
  Runnable loan() {
    return isBorrowed ? () -> lender.takeBack(bytes) : null;
  }

  ValueType peek() {
    try {
      return unpacker.getNextFormat().getValueType();
    } catch (IOException | MessagePackException e) {
      throw expected("a value");
    }
  }

  /** The narrowest of Integer, Long and BigInteger that holds the next integer. */
  Number wholeNumber() {
    try {
      if (unpacker.getNextFormat() == MessageFormat.UINT64) {
        return narrowest(unpacker.unpackBigInteger());
      }
      return narrowest(unpacker.unpackLong());
    } catch (IOException | MessagePackException e) {
      throw expected("an integer");
    }
  }

  double floating() {
    try {
      return unpacker.unpackDouble();
    } catch (IOException | MessagePackException e) {
      throw expected("a float");
    }
  }

  static Number narrowest(BigInteger value) {
    return value.bitLength() < Long.SIZE ? narrowest(value.longValue()) : value;
  }

  private static Number narrowest(long value) {
    if (value == (int) value) {
      return (int) value;
    }
    return value;
  }

  private byte[] payload(ValueType type, String what) {
    if (peek() != type) {
      throw expected(what);
    }
    try {
      int length =
          type == ValueType.STRING
              ? unpacker.unpackRawStringHeader()
              : unpacker.unpackBinaryHeader();
      if (length > remaining()) {
        throw Failure.invalid("The message ends within " + what + " of " + length + " bytes.");
      }
      return unpacker.readPayload(length);
    } catch (IOException | MessagePackException e) {
      throw expected(what);
    }
  }

  private long remaining() {
    return size - unpacker.getTotalReadBytes();
  }

  private Failure expected(String what) {
    return Failure.invalid(
        "Expected " + what + " near byte " + (size - remaining()) + " of the message.");
  }
}
