package dev.farcall.internal.wire;

import org.msgpack.core.MessagePack;
import org.msgpack.core.MessagePacker;
import org.msgpack.core.MessageUnpacker;
import org.msgpack.core.buffer.MessageBuffer;
import org.msgpack.core.buffer.MessageBufferOutput;

/**
 * Opens msgpack-core's buffers in its portable mode. Its default mode uses {@code Unsafe}, which
 * makes newer JVMs print warnings and checks no bounds.
 */
final class Buffers {
  static {
    // The library reads the property once. It is put back for the sake of an app's own copy.
    String property = "msgpack.universal-buffer";
    String before = System.setProperty(property, "true");
    try {
      MessageBuffer.allocate(0);
    } finally {
      if (before == null) {
        System.clearProperty(property);
      } else {
        System.setProperty(property, before);
      }
    }
  }

  private Buffers() {}

  static MessageUnpacker unpacker(byte[] bytes, int offset, int length) {
    return MessagePack.newDefaultUnpacker(bytes, offset, length);
  }

  static MessagePacker packer(MessageBufferOutput output) {
    return MessagePack.newDefaultPacker(output);
  }
}
