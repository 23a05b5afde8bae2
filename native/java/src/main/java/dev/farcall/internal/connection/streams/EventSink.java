package dev.farcall.internal.connection.streams;

import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.wire.Failure;

/** Where the events of one stream go. Any thread may call it. */
public interface EventSink {
  /**
   * Offers one event, on the producer's thread. Returns false once the stream takes no more.
   *
   * @param method the listener's method that was called, or null for an item of a source or a
   *     NOTIFY
   */
  boolean emit(TypedValue event, Signature method, TypedValue[] args);

  /** Takes no more events. The failure is null if the source simply ended. */
  void end(Failure failure);
}
