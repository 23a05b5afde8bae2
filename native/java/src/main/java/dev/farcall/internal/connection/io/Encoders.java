package dev.farcall.internal.connection.io;

import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.wire.Limits;
import java.util.List;

/** Makes the encoders for the messages to one client, within that client's limits. */
public final class Encoders {
  /** The largest message that the client takes. */
  public final int maxBytes;

  private final int maxDepth;
  private final Handles handles;
  private final Policy policy;

  public Encoders(Limits outgoing, Handles handles, Policy policy) {
    this.maxBytes = outgoing.messageBytes;
    this.maxDepth = outgoing.depth;
    this.handles = handles;
    this.policy = policy;
  }

  /** An encoder for a whole message. */
  public Encoder open() {
    return open(maxBytes);
  }

  /** An encoder for a part of a message, which may take this many bytes. */
  public Encoder open(int bytes) {
    return new Encoder(handles, policy, bytes, maxDepth);
  }

  /** Frees the handles in something that was encoded and will never be sent. */
  public void release(List<Long> kept) {
    handles.releaseAll(kept);
  }
}
