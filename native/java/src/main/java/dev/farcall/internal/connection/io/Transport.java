package dev.farcall.internal.connection.io;

import dev.farcall.internal.wire.MessageWriter;
import java.io.IOException;

/** Where a connection's messages go. One thread writes at a time; any thread may close. */
public interface Transport {
  /** May wait for the client to read, and may hold the message until {@link #flush}. */
  void write(MessageWriter message) throws IOException;

  void flush() throws IOException;

  void close();

  /**
   * Closes so that the client finds out, when no error could be written. It may wait, and needs no
   * free memory.
   */
  default void abort() {
    close();
  }
}
