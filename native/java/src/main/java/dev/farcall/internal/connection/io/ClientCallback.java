package dev.farcall.internal.connection.io;

/** A callback that belongs to one client. */
public interface ClientCallback {
  /** Its id if the client that these encoders write to is its own, and otherwise 0. */
  long idFor(Encoders encoders);
}
