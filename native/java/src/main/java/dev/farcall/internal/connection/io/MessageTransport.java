package dev.farcall.internal.connection.io;

import dev.farcall.internal.wire.MessageWriter;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Hands whole messages to an app that moves them itself. Once closed it is silent, for the sake of
 * the next connection that uses the same sink.
 */
public final class MessageTransport implements Transport {
  private static final long RETRY_NANOS = 50_000_000;

  /** A channel has no end that the client would see, so this stands for one. */
  private final byte[] lastWords =
      ErrorMessage.of(0, new Failure(Code.LIMIT_EXCEEDED, "The executor ran out of memory."), 128)
          .toByteArray();

  private final Consumer<byte[]> sink;
  private volatile boolean isSilent;

  public MessageTransport(Consumer<byte[]> sink) {
    this.sink = sink;
  }

  @Override
  public synchronized void write(MessageWriter message) {
    if (!isSilent) {
      sink.accept(message.toByteArray());
    }
  }

  @Override
  public void flush() {}

  /** Keeps trying until the app has the memory to pass the error on, or has a new client. */
  @Override
  public synchronized void abort() {
    while (!isSilent) {
      try {
        sink.accept(lastWords);
        close();
      } catch (OutOfMemoryError stillFull) {
        Thread.interrupted();
        LockSupport.parkNanos(RETRY_NANOS);
      } catch (RuntimeException | Error clientGone) {
        close();
      }
    }
  }

  @Override
  public void close() {
    isSilent = true;
  }
}
