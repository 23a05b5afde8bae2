package dev.farcall.internal.wire;

import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.io.IOException;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.msgpack.core.MessagePacker;
import org.msgpack.core.buffer.MessageBuffer;
import org.msgpack.core.buffer.MessageBufferOutput;

/** Builds one message in one array. Passing the size limit is {@code LIMIT_EXCEEDED}. */
public final class MessageWriter {
  private final Output output = new Output();
  private final MessagePacker packer = Buffers.packer(output);
  private final int maxBytes;
  private byte[] bytes = new byte[64];
  private int size;

  public MessageWriter(int maxBytes) {
    this.maxBytes = maxBytes;
  }

  /** Begins a message or a tagged value: an array of {@code type} and {@code fields} more items. */
  public MessageWriter begin(int type, long fields) {
    reserve(fields);
    return array((int) fields + 1).integer(type);
  }

  public MessageWriter array(int count) {
    try {
      packer.packArrayHeader(count);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return checked();
  }

  public MessageWriter nil() {
    try {
      packer.packNil();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return checked();
  }

  public MessageWriter bool(boolean value) {
    try {
      packer.packBoolean(value);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return checked();
  }

  public MessageWriter integer(long value) {
    try {
      packer.packLong(value);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return checked();
  }

  public MessageWriter integer(BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      return integer(value.longValue());
    }
    reserve(value.bitLength() / 4);
    return begin(Protocol.BIG_INTEGER, 1).string(value.toString());
  }

  public MessageWriter floating(double value) {
    try {
      packer.packDouble(value);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return checked();
  }

  /** Writes a string exactly, as {@code UTF16} if UTF-8 cannot hold it; or nil for null. */
  public MessageWriter string(String value) {
    if (value == null) {
      return nil();
    }
    reserve(value.length());
    if (!Packed.survivesUtf8(value)) {
      reserve(2L * value.length());
      return begin(Protocol.UTF16, 1).binary(Packed.pack(value));
    }
    byte[] utf8 = value.getBytes(StandardCharsets.UTF_8);
    try {
      packer.packRawStringHeader(utf8.length);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return raw(utf8);
  }

  public MessageWriter binary(byte[] value) {
    try {
      packer.packBinaryHeader(value.length);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return raw(value);
  }

  /** Writes an array of int, long, float or double. Returns false for anything else. */
  public boolean numbers(Object array) {
    int tag = Packed.tagOf(array);
    if (tag >= 0) {
      reserve((long) Array.getLength(array) * Packed.width(tag));
      begin(tag, 1).binary(Packed.pack(tag, array));
    }
    return tag >= 0;
  }

  /** Appends what is MessagePack already. */
  public MessageWriter raw(byte[] encoded) {
    reserve(encoded.length);
    try {
      packer.writePayload(encoded);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return this;
  }

  /** Fails unless there is room for this many more bytes. */
  public void reserve(long count) {
    if (count > maxBytes - packer.getTotalWrittenBytes()) {
      throw new Failure(
          Code.LIMIT_EXCEEDED,
          "The value does not fit in a message of "
              + maxBytes
              + " bytes. Keep it as a handle, as retain() does, and read it in parts, or raise the"
              + " limit on message bytes.");
    }
  }

  public int size() {
    return (int) packer.getTotalWrittenBytes();
  }

  /** The message, which is the first {@link #size} bytes of this array. */
  public byte[] buffer() {
    try {
      packer.flush();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return bytes;
  }

  public byte[] toByteArray() {
    return Arrays.copyOf(buffer(), size());
  }

  private MessageWriter checked() {
    reserve(0);
    return this;
  }

  /** Lets the packer write straight into the array, so it never does I/O and never throws. */
  private final class Output implements MessageBufferOutput {
    @Override
    public MessageBuffer next(int minimum) {
      grow(minimum);
      return MessageBuffer.wrap(bytes, size, bytes.length - size);
    }

    @Override
    public void writeBuffer(int length) {
      size += length;
    }

    @Override
    public void write(byte[] source, int offset, int length) {
      grow(length);
      System.arraycopy(source, offset, bytes, size, length);
      size += length;
    }

    @Override
    public void add(byte[] source, int offset, int length) {
      write(source, offset, length);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}

    private void grow(int more) {
      if (more > bytes.length - size) {
        long doubled = Math.min(2L * bytes.length, maxBytes);
        bytes = Arrays.copyOf(bytes, (int) Math.max(doubled, size + 16L + more));
      }
    }
  }
}
