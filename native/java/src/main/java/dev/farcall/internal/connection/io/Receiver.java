package dev.farcall.internal.connection.io;

import dev.farcall.internal.wire.MessageReader;

/** A connection as the thread that reads its messages sees it. */
public interface Receiver extends Lifetime {
  /** Acts on one message, on the calling thread. It throws nothing. */
  void receive(MessageReader message);
}
