package dev.farcall.internal.connection.io;

import dev.farcall.connection.ByteStream;
import dev.farcall.internal.wire.MessageReader;
import dev.farcall.internal.wire.MessageWriter;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Length-prefixed messages on a byte stream. One thread reads at a time, and one writes. */
public final class FrameTransport implements Transport, MessageReader.Lender {
  /**
   * Also the most for one read: Java's streams copy through a native buffer of the size asked for.
   */
  static final int BUFFER_BYTES = 1 << 16;

  public static final int PREFIX = 4;

  /** Up to this size, the array for large messages is kept for the next one. */
  private static final int MAX_KEPT_BYTES = 4 << 20;

  private static final int MAX_WRITE_BYTES = 1 << 18;

  /** Enough of a message to name its request. */
  private static final int HEAD_BYTES = 64;

  private final ByteStream stream;
  private final EagerInput in;
  private final OutputStream out;
  private final int maxBytes;

  private final byte[] input = new byte[BUFFER_BYTES];
  private int start;
  private int end;

  /** The array of the last large message. Null while a run has borrowed it. */
  private volatile byte[] large;

  private final byte[] output = new byte[BUFFER_BYTES];
  private int unsent;

  public FrameTransport(ByteStream stream, int maxBytes) throws IOException {
    this.stream = stream;
    this.in = new EagerInput(stream.input());
    this.out = stream.output();
    this.maxBytes = maxBytes;
  }

  /** The next message, valid until the next read. The end of input is an {@link EOFException}. */
  public MessageReader read() throws IOException {
    fill(PREFIX);
    long length = lengthAt(input, start);
    if (length > maxBytes) {
      throw new Failure(
          Code.LIMIT_EXCEEDED,
          "A message claims " + length + " bytes, and the limit is " + maxBytes + ".");
    }
    start += PREFIX;
    int size = (int) length;
    if (size > BUFFER_BYTES) {
      return readLarge(size);
    }
    fill(size);
    start += size;
    return new MessageReader(input, start - size, size);
  }

  /** Whether {@link #read} would not have to wait. Only a hint while another thread is reading. */
  public boolean hasMessage() {
    int from = start;
    int available = end - from;
    return available >= PREFIX && lengthAt(input, from) <= available - PREFIX;
  }

  public static long lengthAt(byte[] bytes, int offset) {
    return ByteBuffer.wrap(bytes).getInt(offset) & 0xffffffffL;
  }

  @Override
  public void write(MessageWriter message) throws IOException {
    byte[] bytes = message.buffer();
    int size = message.size();
    if (unsent + PREFIX > output.length) {
      flush();
    }
    ByteBuffer.wrap(output).putInt(unsent, size);
    unsent += PREFIX;
    int done = Math.min(size, output.length - unsent);
    System.arraycopy(bytes, 0, output, unsent, done);
    unsent += done;
    while (done < size) {
      flush();
      int count = Math.min(MAX_WRITE_BYTES, size - done);
      out.write(bytes, done, count);
      done += count;
    }
  }

  @Override
  public void flush() throws IOException {
    if (unsent > 0) {
      out.write(output, 0, unsent);
      unsent = 0;
    }
  }

  @Override
  public void close() {
    stream.close();
  }

  @Override
  public void lend() {
    large = null;
  }

  @Override
  public void takeBack(byte[] array) {
    if (array.length <= MAX_KEPT_BYTES) {
      large = array;
    }
  }

  private void fill(int needed) throws IOException {
    if (start == end || start + needed > input.length) {
      System.arraycopy(input, start, input, 0, end - start);
      end -= start;
      start = 0;
    }
    while (end - start < needed) {
      end += readSome(input, end, input.length - end);
    }
  }

  /** Grows the array as bytes arrive, so that a length alone costs nothing. */
  private MessageReader readLarge(int size) throws IOException {
    byte[] kept = large;
    byte[] bytes = kept == null ? new byte[BUFFER_BYTES] : kept;
    int have = end - start;
    System.arraycopy(input, start, bytes, 0, have);
    start = end;
    while (have < size) {
      if (have == bytes.length) {
        try {
          bytes = Arrays.copyOf(bytes, (int) Math.min(size, 4L * have));
        } catch (OutOfMemoryError noRoom) {
          skip(size - have);
          return MessageReader.cutShort(Arrays.copyOf(bytes, HEAD_BYTES));
        }
      }
      have += readSome(bytes, have, Math.min(BUFFER_BYTES, Math.min(size, bytes.length) - have));
    }
    takeBack(bytes);
    return new MessageReader(bytes, 0, size, this);
  }

  private void skip(int count) throws IOException {
    for (int left = count; left > 0; ) {
      left -= readSome(input, 0, Math.min(left, input.length));
    }
  }

  private int readSome(byte[] into, int offset, int length) throws IOException {
    int count = in.read(into, offset, length);
    if (count < 0) {
      throw new EOFException();
    }
    return count;
  }
}
