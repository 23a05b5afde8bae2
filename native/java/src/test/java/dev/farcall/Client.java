package dev.farcall;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.farcall.connection.Channel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import org.msgpack.core.MessageBufferPacker;
import org.msgpack.core.MessagePack;
import org.msgpack.core.MessagePacker;
import org.msgpack.value.Value;

/** Plays a client on a message channel. A message is a list of longs, strings and the like. */
final class Client implements AutoCloseable {
  static final List<Object> HELLO = of(0, 1, null, 1 << 26, 128);

  final Channel channel;
  private final BlockingQueue<byte[]> replies = new LinkedBlockingQueue<>();

  Client(Farcall farcall) {
    this(farcall::connect);
  }

  Client(Function<Consumer<byte[]>, Channel> connect) {
    channel = connect.apply(replies::add);
  }

  static Client greeted(Farcall farcall) throws Exception {
    Client client = new Client(farcall);
    assertEquals(16L, client.ask(HELLO).get(0));
    return client;
  }

  static List<Object> of(Object... items) {
    return Arrays.stream(items)
        .map(item -> item instanceof Integer n ? (Object) n.longValue() : item)
        .toList();
  }

  /** A binary, in a form that compares by its contents. */
  static ByteBuffer bytes(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(values.length);
    Arrays.stream(values).forEach(value -> bytes.put((byte) value));
    return bytes.flip();
  }

  static List<Object> invoke(Object target, String method, Object... args) {
    List<Object> step =
        new ArrayList<>(of(0, target instanceof String name ? of(13, name) : target, method));
    step.addAll(of(args));
    return step;
  }

  /** A RUN whose result is its last step. */
  static List<Object> run(int id, int lane, Object... steps) {
    return of(1, id, of(steps), of(12, steps.length - 1), lane, 0, false);
  }

  /** A RUN on lane 0 with flags, whose result is its last step. */
  static List<Object> flagged(int id, int flags, List<Object> keep, Object... steps) {
    return of(1, id, of(steps), of(12, steps.length - 1), 0, 0, false, keep, flags);
  }

  static byte[] pack(Object message) throws IOException {
    MessageBufferPacker packer = MessagePack.newDefaultBufferPacker();
    pack(packer, message);
    return packer.toByteArray();
  }

  void send(List<Object> message) throws IOException {
    channel.receive(pack(message));
  }

  List<?> reply() throws Exception {
    return (List<?>) plain(MessagePack.newDefaultUnpacker(replies.take()).unpackValue());
  }

  List<?> ask(List<Object> message) throws Exception {
    send(message);
    return reply();
  }

  @Override
  public void close() {
    channel.close();
  }

  private static void pack(MessagePacker packer, Object value) throws IOException {
    if (value instanceof List<?> list) {
      packer.packArrayHeader(list.size());
      for (Object item : list) {
        pack(packer, item);
      }
    } else if (value instanceof Long number) {
      packer.packLong(number);
    } else if (value instanceof String text) {
      packer.packString(text);
    } else if (value instanceof ByteBuffer bytes) {
      packer.packBinaryHeader(bytes.limit()).writePayload(bytes.array());
    } else if (value instanceof Boolean flag) {
      packer.packBoolean(flag);
    } else {
      packer.packNil();
    }
  }

  private static Object plain(Value value) {
    return switch (value.getValueType()) {
      case ARRAY -> value.asArrayValue().list().stream().map(Client::plain).toList();
      case INTEGER -> (Object) value.asIntegerValue().asLong();
      case BOOLEAN -> value.asBooleanValue().getBoolean();
      case BINARY -> value.asBinaryValue().asByteBuffer();
      case NIL -> null;
      default -> value.toString();
    };
  }
}
