package dev.farcall.internal.connection;

import dev.farcall.connection.ByteStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;

/** A stream that delivers given bytes a few at a time, and then ends. */
final class ScriptedStream implements ByteStream {
  private final ByteArrayInputStream input;
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();

  ScriptedStream(byte[] bytes, int readSize) {
    input =
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            return super.read(into, offset, Math.min(length, readSize));
          }
        };
  }

  @Override
  public ByteArrayInputStream input() {
    return input;
  }

  @Override
  public ByteArrayOutputStream output() {
    return output;
  }

  @Override
  public void accepted() {}

  @Override
  public void close() {}
}
