package io.flutter.plugin.common;

import java.nio.ByteBuffer;

public interface BinaryMessenger {
  void send(String channel, ByteBuffer message);

  void setMessageHandler(String channel, BinaryMessageHandler handler);

  interface BinaryMessageHandler {
    void onMessage(ByteBuffer message, BinaryReply reply);
  }

  interface BinaryReply {
    void reply(ByteBuffer reply);
  }
}
