package dev.farcall.internal.graph;

import dev.farcall.internal.reflect.types.TypedValue;

/** What {@code NOTIFY} can send to: a client's function, a stream's emitter or a completion. */
public interface Notifiable {
  /** Passes the arguments on, and waits for no answer. */
  void tell(TypedValue[] args);
}
