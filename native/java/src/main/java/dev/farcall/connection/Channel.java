package dev.farcall.connection;

import dev.farcall.wire.Code;
import dev.farcall.wire.ErrorMessage;
import dev.farcall.wire.Failure;
import dev.farcall.wire.MessageReader;
import dev.farcall.wire.MessageWriter;
import dev.farcall.wire.Protocol;
import java.io.Closeable;
import java.util.function.Consumer;

/**
 * An executor's end of a message channel, such as Flutter's. It takes no token. A new hello drops
 * all that the client before it had, which is how a hot restart looks from here.
 */
public final class Channel implements Closeable {
  private final Environment environment;
  private final Consumer<byte[]> sink;
  private Connection connection;
  private boolean isClosed;

  /** Use {@code Farcall.connect}. */
  public Channel(Environment environment, Consumer<byte[]> sink) {
    this.environment = environment;
    this.sink = sink;
  }

  /**
   * Takes one whole message. It never waits and never runs a graph, so a UI thread may call it. The
   * array is not used after this returns.
   *
   * @throws IllegalStateException if the channel is closed
   */
  public synchronized void receive(byte[] message) {
    if (isClosed) {
      throw new IllegalStateException("The channel is closed.");
    }
    MessageReader in = new MessageReader(message, 0, message.length);
    // A hello is a short array, whose header is one byte, and its type follows.
    boolean isHello =
        message.length > 1 && message[1] == Protocol.HELLO && (message[0] & 0xf0) == 0x90;
    if (isHello || connection == null) {
      greet(in);
    } else if (connection.isClosed()) {
      refuse(new Failure(Code.DISCONNECTED, "The connection has ended. Send a new hello."));
    } else {
      connection.outbox.guest = Thread.currentThread();
      int maxBytes = environment.scope.limits.messageBytes;
      if (message.length > maxBytes) {
        connection.closeWith(
            new Failure(
                Code.LIMIT_EXCEEDED,
                "A message has " + message.length + " bytes, and the limit is " + maxBytes + "."));
      } else {
        connection.receive(in);
      }
      connection.outbox.guest = null;
    }
  }

  /**
   * Cancels the client's requests, unsubscribes its streams, and frees its handles and callbacks.
   */
  @Override
  public synchronized void close() {
    isClosed = true;
    disconnect();
  }

  private void greet(MessageReader hello) {
    disconnect();
    try {
      connection =
          new Connection(
              environment, Handshake.check(hello, null, environment.scope.limits), new Sink());
      Threads.daemon("farcall", connection.lanes.own).start();
    } catch (Failure failure) {
      refuse(failure);
    }
  }

  private void disconnect() {
    if (connection != null) {
      // It may have closed itself, with a last error still on its way.
      connection.outbox.close();
      connection.close();
      connection = null;
    }
  }

  private void refuse(Failure failure) {
    byte[] error = ErrorMessage.of(0, failure, environment.scope.limits.messageBytes).toByteArray();
    environment.pool().execute(() -> sink.accept(error));
  }

  /** One connection's use of the sink. Once closed it is silent, for the next connection's sake. */
  private final class Sink implements Transport {
    private volatile boolean isSilent;

    @Override
    public void write(MessageWriter message) {
      if (!isSilent) {
        sink.accept(message.toByteArray());
      }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
      isSilent = true;
    }
  }
}
