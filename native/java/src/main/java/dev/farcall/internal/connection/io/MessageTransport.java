package dev.farcall.internal.connection.io;

import dev.farcall.internal.wire.MessageWriter;
import java.util.function.Consumer;

/**
 * Hands whole messages to an app that moves them itself. Once closed it is silent, for the sake of
 * the next connection that uses the same sink.
 */
public final class MessageTransport implements Transport {
  private final Consumer<byte[]> sink;
  private volatile boolean isSilent;

  public MessageTransport(Consumer<byte[]> sink) {
    this.sink = sink;
  }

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
