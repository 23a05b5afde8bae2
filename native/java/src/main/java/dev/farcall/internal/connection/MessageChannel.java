package dev.farcall.internal.connection;

import dev.farcall.connection.Channel;
import dev.farcall.internal.connection.io.ErrorMessage;
import dev.farcall.internal.connection.io.MessageTransport;
import dev.farcall.internal.platform.SharedThreads;
import dev.farcall.internal.wire.MessageReader;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Limits;
import java.util.function.Consumer;

/** Serves the clients of one channel, one after another: each hello begins a new connection. */
public final class MessageChannel extends Channel {
  private final ExecutorState executor;
  private final Limits limits;
  private final SharedThreads threads;
  private final Consumer<byte[]> sink;
  private Connection connection;
  private boolean isClosed;

  public MessageChannel(ExecutorState executor, Consumer<byte[]> sink) {
    this.executor = executor;
    this.limits = executor.limits;
    this.threads = executor.threads;
    this.sink = sink;
  }

  @Override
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
      connection.receiveFromApp(in);
    }
  }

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
              executor, Handshake.check(hello, null, limits), new MessageTransport(sink));
      connection.startOwnThread();
    } catch (Failure failure) {
      refuse(failure);
    }
  }

  private void disconnect() {
    if (connection != null) {
      connection.abort();
      connection = null;
    }
  }

  private void refuse(Failure failure) {
    byte[] error = ErrorMessage.of(0, failure, limits.messageBytes).toByteArray();
    threads.pool().execute(() -> sink.accept(error));
  }
}
