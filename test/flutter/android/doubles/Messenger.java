package doubles;

import android.os.Looper;
import io.flutter.plugin.common.BinaryMessenger;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** One engine's messenger. It reports whatever Flutter's own would refuse, crash on or garble. */
final class Messenger implements BinaryMessenger {
  private final String engine;
  private final Map<String, BinaryMessageHandler> handlers = new HashMap<>();
  boolean isDetached;

  Messenger(String engine) {
    this.engine = engine;
  }

  @Override
  public void send(String channel, ByteBuffer message) {
    if (check(Looper.getMainLooper().isCurrentThread(), "sent off the main thread")
        && check(!isDetached, "sent after detaching")) {
      System.out.println("message " + engine + " " + channel + " " + encode(message));
    }
  }

  @Override
  public void setMessageHandler(String channel, BinaryMessageHandler handler) {
    handlers.put(channel, handler);
  }

  /** Stricter than Flutter, which would also take a reply that comes later. */
  void deliver(String id, String channel, String data) {
    AtomicInteger replies = new AtomicInteger();
    BinaryReply reply =
        answer -> {
          if (check(replies.incrementAndGet() == 1, "replied twice")) {
            System.out.println("reply " + engine + " " + id + " " + encode(answer));
          }
        };
    ByteBuffer message = data.equals("-") ? null : decode(data);
    BinaryMessageHandler handler = handlers.get(channel);
    if (handler == null) {
      reply.reply(null);
    } else {
      handler.onMessage(message, reply);
    }
    check(replies.get() > 0, "did not reply");
    if (message != null) {
      // Flutter frees the memory now. A duplicate of the buffer would read these zeros.
      message.clear().put(new byte[message.capacity()]).limit(0);
    }
  }

  private static ByteBuffer decode(String data) {
    byte[] bytes = Base64.getDecoder().decode(data);
    return ByteBuffer.allocateDirect(bytes.length).put(bytes).flip();
  }

  private static String encode(ByteBuffer buffer) {
    if (buffer == null
        || !check(buffer.isDirect(), "sent a buffer that is not direct")
        || !check(buffer.position() > 0 || !buffer.hasRemaining(), "sent a flipped buffer")) {
      return "-";
    }
    byte[] bytes = new byte[buffer.position()];
    buffer.get(0, bytes);
    return Base64.getEncoder().encodeToString(bytes);
  }

  static boolean check(boolean holds, String violation) {
    if (!holds) {
      System.out.println("violation " + violation);
    }
    return holds;
  }
}
