package dev.farcall.internal.connection;

import dev.farcall.connection.ByteStream;
import dev.farcall.internal.connection.io.ErrorMessage;
import dev.farcall.internal.connection.io.FrameTransport;
import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.wire.MessageReader;
import dev.farcall.internal.wire.MessageWriter;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Limits;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** The first exchange on a connection. */
final class Handshake {
  /** Room for a long token, and too little to be worth sending as an attack. */
  private static final int MAX_HELLO_BYTES = 4096;

  private static final String HTTP_REFUSAL =
      "HTTP/1.1 400 Bad Request\r\n"
          + "Content-Type: text/plain\r\n"
          + "Connection: close\r\n\r\n"
          + "This is a farcall executor, which does not speak HTTP. For a WebSocket, run: farcall"
          + " gateway\n";

  private Handshake() {}

  /** Reads the hello and not a byte more. Gives null after refusing it. */
  static Limits greet(ByteStream stream, Token token, Limits limits) throws IOException {
    DataInputStream in = new DataInputStream(stream.input());
    Failure refusal;
    try {
      byte[] prefix = new byte[FrameTransport.PREFIX];
      in.readFully(prefix);
      long length = FrameTransport.lengthAt(prefix, 0);
      if (length <= MAX_HELLO_BYTES) {
        byte[] hello = new byte[(int) length];
        in.readFully(hello);
        return check(new MessageReader(hello, 0, hello.length), token, limits);
      } else if (new String(prefix, StandardCharsets.ISO_8859_1).matches("[A-Z]{3}[A-Z ]")) {
        stream.output().write(HTTP_REFUSAL.getBytes(StandardCharsets.ISO_8859_1));
        return null;
      }
      refusal =
          new Failure(
              Code.LIMIT_EXCEEDED,
              "A hello may have "
                  + MAX_HELLO_BYTES
                  + " bytes, and this one claims "
                  + length
                  + ".");
    } catch (SocketTimeoutException slow) {
      refusal = new Failure(Code.UNAUTHORIZED, "No hello came in time.");
    } catch (Failure failure) {
      refusal = failure;
    }
    MessageWriter error = ErrorMessage.of(0, refusal, MAX_HELLO_BYTES);
    stream
        .output()
        .write(
            ByteBuffer.allocate(FrameTransport.PREFIX + error.size())
                .putInt(error.size())
                .put(error.toByteArray())
                .array());
    return null;
  }

  /**
   * Checks a hello, and gives the limits on what may be sent to its client.
   *
   * @param token null where the transport itself is private
   */
  static Limits check(MessageReader in, Token token, Limits limits) {
    int count = in.array();
    if (count < 2 || in.integer() != Protocol.HELLO) {
      throw new Failure(
          token == null ? Code.INVALID_GRAPH : Code.UNAUTHORIZED,
          "The first message must be a hello.");
    }
    long version = in.integer();
    if (version != Protocol.VERSION) {
      throw new Failure(
          Code.VERSION_MISMATCH,
          "The client speaks version "
              + version
              + " of the protocol, and this executor version "
              + Protocol.VERSION
              + ". Use the same release of farcall on both sides.");
    }
    MessageReader.expect("HELLO", count, 5, 5);
    String given = in.skipNil() ? "" : in.string();
    if (token != null && !token.matches(given)) {
      throw new Failure(
          Code.UNAUTHORIZED,
          "The token is wrong or missing. Use the one that this executor's listener has.");
    }
    Limits outgoing =
        limits.within(
            in.integer("message limit", 1, Long.MAX_VALUE),
            in.integer("depth limit", 1, Long.MAX_VALUE));
    in.end();
    return outgoing;
  }

  static MessageWriter welcome(Limits limits) {
    MessageWriter out = new MessageWriter(MAX_HELLO_BYTES).begin(Protocol.WELCOME, 7);
    out.integer(Protocol.VERSION).string("java").string(Platform.describe());
    out.integer(limits.messageBytes).integer(limits.depth).integer(limits.steps);
    out.array(Protocol.FEATURES.size());
    for (String feature : Protocol.FEATURES) {
      out.string(feature);
    }
    return out;
  }
}
