package dev.farcall.flutter;

import dev.farcall.Farcall;
import dev.farcall.connection.Channel;
import dev.farcall.platform.MainThread;
import io.flutter.plugin.common.BinaryMessenger;
import java.nio.ByteBuffer;
import java.util.Map;

/**
 * Moves bytes between Flutter's channel and one connection at a time. "On the channel" in
 * docs/flutter.md explains the tags. Only the main thread touches its state.
 */
final class Relay implements BinaryMessenger.BinaryMessageHandler {
  static final String CHANNEL = "dev.farcall";

  private static final int TAG_BYTES = 8;

  /** Dart takes an empty reply to mean that there is no plugin. */
  private static final ByteBuffer ACKNOWLEDGED = ByteBuffer.allocateDirect(1).put((byte) 1);

  private final MainThread mainThread = Farcall.systemMainThread();
  private final BinaryMessenger messenger;
  private final Map<String, Object> names;
  private Channel connection;
  private long currentTag;

  Relay(BinaryMessenger messenger, Map<String, Object> names) {
    this.messenger = messenger;
    this.names = names;
  }

  @Override
  public void onMessage(ByteBuffer tagged, BinaryMessenger.BinaryReply reply) {
    if (tagged != null && tagged.remaining() >= TAG_BYTES) {
      long tag = tagged.getLong();
      byte[] message = new byte[tagged.remaining()];
      tagged.get(message);
      receive(tag, message);
    }
    reply.reply(ACKNOWLEDGED);
  }

  /** Tells Dart too, which goes on running if the plugin alone was removed. */
  void close() {
    send(currentTag, tagged(currentTag, new byte[0]));
    disconnect();
  }

  private void receive(long tag, byte[] message) {
    if (tag != currentTag || message.length == 0) {
      disconnect();
    }
    if (message.length == 0) {
      return;
    }
    if (connection == null) {
      currentTag = tag;
      // Not asked for any sooner, so that the app can configure it after plugins have registered.
      connection = Farcall.shared().connectThrough(mainThread, names, bytes -> post(tag, bytes));
    }
    connection.receive(message);
  }

  private void post(long tag, byte[] message) {
    ByteBuffer tagged = tagged(tag, message);
    mainThread.post(() -> send(tag, tagged));
  }

  /** The connection may have ended, and the engine with it, while the message was queued. */
  private void send(long tag, ByteBuffer tagged) {
    if (connection != null && tag == currentTag) {
      messenger.send(CHANNEL, tagged);
    }
  }

  private void disconnect() {
    if (connection != null) {
      connection.close();
      connection = null;
    }
  }

  /** Flutter wants a direct buffer and sends it up to its position, so it is not flipped. */
  private static ByteBuffer tagged(long tag, byte[] message) {
    return ByteBuffer.allocateDirect(TAG_BYTES + message.length).putLong(tag).put(message);
  }
}
