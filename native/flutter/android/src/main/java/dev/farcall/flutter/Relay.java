package dev.farcall.flutter;

import dev.farcall.Farcall;
import dev.farcall.connection.Channel;
import dev.farcall.platform.MainThread;
import io.flutter.plugin.common.BinaryMessenger;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/**
 * Moves bytes between Flutter's channel and its isolates' connections. "On the channel" in
 * docs/flutter.md explains the tags. Only the main thread touches its state.
 */
final class Relay implements BinaryMessenger.BinaryMessageHandler {
  static final String CHANNEL = "dev.farcall";

  private static final int TAG_BYTES = 8;
  private static final long RESTART = 0;

  /** Dart takes an empty reply to mean that there is no plugin. */
  private static final ByteBuffer ACKNOWLEDGED = ByteBuffer.allocateDirect(1).put((byte) 1);

  private final MainThread mainThread = Farcall.systemMainThread();
  private final BinaryMessenger messenger;
  private final Map<String, Object> names;
  private final Runnable onRestart;
  private final Map<Long, Channel> connections = new HashMap<>();

  Relay(BinaryMessenger messenger, Map<String, Object> names, Runnable onRestart) {
    this.messenger = messenger;
    this.names = names;
    this.onRestart = onRestart;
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
    connections.keySet().forEach(tag -> send(tag, tagged(tag, new byte[0])));
    disconnectAll();
  }

  private void receive(long tag, byte[] message) {
    if (tag == RESTART) {
      disconnectAll();
      onRestart.run();
    } else if (message.length > 0) {
      connections.computeIfAbsent(tag, this::connect).receive(message);
    } else if (connections.containsKey(tag)) {
      connections.remove(tag).close();
    }
  }

  /** The executor is asked for no sooner, so the app can configure it after plugins register. */
  private Channel connect(long tag) {
    return Farcall.shared().connectThrough(mainThread, names, bytes -> post(tag, bytes));
  }

  private void post(long tag, byte[] message) {
    ByteBuffer tagged = tagged(tag, message);
    mainThread.post(() -> send(tag, tagged));
  }

  /** The connection may have ended, and the engine with it, while the message was queued. */
  private void send(long tag, ByteBuffer tagged) {
    if (connections.containsKey(tag)) {
      messenger.send(CHANNEL, tagged);
    }
  }

  private void disconnectAll() {
    connections.values().forEach(Channel::close);
    connections.clear();
  }

  /** Flutter wants a direct buffer and sends it up to its position, so it is not flipped. */
  private static ByteBuffer tagged(long tag, byte[] message) {
    return ByteBuffer.allocateDirect(TAG_BYTES + message.length).putLong(tag).put(message);
  }
}
