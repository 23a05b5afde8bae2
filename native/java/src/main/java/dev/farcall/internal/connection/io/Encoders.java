package dev.farcall.internal.connection.io;

import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.wire.Limits;
import java.util.List;

/** Makes the encoders for the messages to one client, within that client's limits. */
public final class Encoders {
  /** The largest message that the client takes. */
  public final int maxBytes;

  final int maxDepth;
  final Handles handles;
  final Policy policy;
  final TypeTable types;
  final Notices notices;

  public Encoders(Limits outgoing, Handles handles, Policy policy, Outbox outbox, Notices notices) {
    this.maxBytes = outgoing.messageBytes;
    this.maxDepth = outgoing.depth;
    this.handles = handles;
    this.policy = policy;
    this.types = new TypeTable(outbox, maxBytes);
    this.notices = notices;
  }

  /** An encoder for a whole message, which writes values as a request's flags ask. */
  public Encoder open(int flags) {
    return open(flags, maxBytes);
  }

  /** An encoder for a part of a message, which may take this many bytes. */
  public Encoder open(int flags, int bytes) {
    return new Encoder(this, flags, bytes);
  }

  /** Frees the handles in something that was encoded and will never be sent. */
  public void release(List<Long> kept) {
    handles.releaseAll(kept);
  }
}
