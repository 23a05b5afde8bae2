package doubles;

import io.flutter.plugin.common.BinaryMessenger;
import java.nio.ByteBuffer;

/** Breaks Flutter's rules, to show that the doubles notice. */
final class Rogue {
  private Rogue() {}

  static void commit(String offence, Messenger messenger) {
    ByteBuffer[] kept = {null};
    BinaryMessenger.BinaryMessageHandler handler =
        (message, reply) -> {
          kept[0] = message;
          switch (offence) {
            case "thread" -> new Thread(() -> messenger.send("rogue", null)).start();
            case "heap" -> messenger.send("rogue", ByteBuffer.allocate(1).put((byte) 1));
            case "flip" ->
                messenger.send("rogue", ByteBuffer.allocateDirect(1).put((byte) 1).flip());
            case "twice" -> reply.reply(null);
            case "send" -> messenger.send("rogue", null);
            default -> {}
          }
          if (!offence.equals("silent")) {
            reply.reply(null);
          }
        };
    messenger.setMessageHandler("rogue", handler);
    messenger.deliver("0", "rogue", "AQ==");
    if (offence.equals("keep")) {
      kept[0].get(0);
    }
  }
}
