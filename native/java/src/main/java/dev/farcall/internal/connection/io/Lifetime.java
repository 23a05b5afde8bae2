package dev.farcall.internal.connection.io;

import dev.farcall.wire.Failure;

/** All that the parts of a connection know of it: whether it has ended, and how to end it. */
public interface Lifetime {
  boolean isClosed();

  void close();

  /** Tells the client why the connection ends, and ends it. */
  void closeWith(Failure failure);
}
