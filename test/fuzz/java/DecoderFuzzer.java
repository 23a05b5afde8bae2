package dev.farcall.internal.connection;

import com.sun.management.ThreadMXBean;
import dev.farcall.internal.connection.io.FrameTransport;
import dev.farcall.internal.connection.io.Transport;
import dev.farcall.internal.platform.Loaders;
import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.wire.MessageReader;
import dev.farcall.internal.wire.MessageWriter;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Limits;
import java.io.EOFException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Jazzer's target. An input's first byte chooses the decoder, as in seeds.mjs. */
public final class DecoderFuzzer {
  private static final Limits LIMITS = Limits.DEFAULT;
  private static final String TOKEN = "secret";
  private static final ExecutorState EXECUTOR =
      new ExecutorState(
          new Scope(Loaders.of(null), new Policy(List.of(), List.of()), false, LIMITS),
          List.of(),
          null,
          0);
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private DecoderFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    long allowed = (1 << 20) + 2048L * input.length;
    // Loading and instrumenting a class allocates too, but only once.
    if (input.length > 0 && bytesAllocated(input) > allowed) {
      check(bytesAllocated(input) <= allowed, "It allocated more than the input can account for");
    }
  }

  private static long bytesAllocated(byte[] input) throws IOException {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    byte[] bytes = Arrays.copyOfRange(input, 1, input.length);
    switch (Byte.toUnsignedInt(input[0]) % 3) {
      case 0 -> message(bytes);
      case 1 -> hello(bytes);
      default -> frames(bytes);
    }
    return THREADS.getCurrentThreadAllocatedBytes() - before;
  }

  /** The connection admits no request, so each is decoded and checked in full but never started. */
  private static void message(byte[] bytes) {
    Recorder replies = new Recorder();
    Connection connection = new Connection(EXECUTOR, LIMITS, replies);
    connection.requests.close();
    connection.outbox.flush();
    replies.all.clear();
    try {
      connection.dispatcher.dispatch(new MessageReader(bytes, 0, bytes.length));
    } catch (Failure fatal) {
      check(replies.all.isEmpty(), "It answered a message that ends the connection");
    }
    check(replies.all.size() <= 1, "It answered twice");
    replies.all.forEach(DecoderFuzzer::checkRefusal);
  }

  private static void hello(byte[] bytes) throws IOException {
    ScriptedStream stream = new ScriptedStream(bytes, 1);
    try {
      if (Handshake.greet(stream, Token.of(TOKEN), LIMITS) != null) {
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        check(text.contains(TOKEN), "It accepted a hello without the token");
      } else {
        check(stream.output().size() > 0, "It refused a hello in silence");
      }
    } catch (EOFException cutShort) {
      check(stream.input().available() == 0, "It saw an end of input that had not come");
    }
    check(bytes.length - stream.input().available() <= 4100, "It read too much from a stranger");
  }

  /** Two bytes give the size of each read, and how often the rest repeats. */
  private static void frames(byte[] bytes) throws IOException {
    if (bytes.length < 2) {
      return;
    }
    int repeats = Byte.toUnsignedInt(bytes[1]) + 1;
    ByteBuffer sent = ByteBuffer.allocate((bytes.length - 2) * repeats);
    for (int i = 0; i < repeats; i++) {
      sent.put(bytes, 2, bytes.length - 2);
    }
    sent.flip();
    int readSize = (Byte.toUnsignedInt(bytes[0]) + 1) * repeats;
    FrameTransport transport =
        new FrameTransport(new ScriptedStream(sent.array(), readSize), LIMITS.messageBytes);
    for (int count = 0; count < 256; count++) {
      long length = sent.remaining() < 4 ? -1 : Integer.toUnsignedLong(sent.getInt());
      try {
        check(transport.read().size() == length && length <= sent.remaining(), "A wrong frame");
        sent.position(sent.position() + (int) length);
      } catch (EOFException ended) {
        check(length < 0 || length > sent.remaining(), "It lost a whole frame");
        return;
      } catch (Failure tooLarge) {
        check(length > LIMITS.messageBytes, "It refused a frame within the limit");
        return;
      }
    }
  }

  private static void checkRefusal(byte[] reply) {
    MessageReader in = new MessageReader(reply, 0, reply.length);
    check(in.array() == 6 && in.integer() == Protocol.ERROR && in.id() > 0, "It ran a request");
    check(!in.string().equals("NATIVE_EXCEPTION"), "Something other than a Failure was thrown");
    if (!in.skipNil()) {
      in.id();
    }
    check(!in.string().contains("this JVM"), "It ran out of stack or memory");
  }

  private static void check(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }

  private static final class Recorder implements Transport {
    final List<byte[]> all = new ArrayList<>();

    @Override
    public void write(MessageWriter message) {
      all.add(message.toByteArray());
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
