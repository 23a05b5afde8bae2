package dev.farcall.internal.reflect.types;

import dev.farcall.wire.Failure;
import java.util.concurrent.CompletableFuture;

/** A call that has returned before its outcome, as a Kotlin suspend function may. */
public interface Suspension {
  /** Completes when the call ends, on whatever thread that happens. */
  CompletableFuture<?> ended();

  /** The result once it has ended. Throws a {@link Failure} for what the function threw. */
  TypedValue outcome();

  /** Never waits. */
  void cancel();
}
