package dev.farcall.internal.connection.io;

import dev.farcall.wire.Failure;

/** All that the parts of a connection know of it: whether it has ended, and how to end it. */
public interface Lifetime {
  boolean isClosed();

  void close();

  /** Tells the client why the connection ends, and ends it. */
  void closeWith(Failure failure);

  /**
   * Ends the connection for a fault that may have left a request without its reply, so that the
   * client waits no longer. It throws nothing, and works on a full heap.
   */
  void fail(Throwable fault);
}
