package dev.farcall.connection;

import dev.farcall.wire.Failure;
import java.util.List;

/**
 * Watches an executor's traffic, and can answer in its place. Methods are called on whichever
 * thread does the work, so an interceptor must be thread-safe.
 */
public interface Interceptor {
  /**
   * Sees a request before it runs. To answer it instead, call {@link Exchange#answer}. To fail it,
   * throw: a {@link Failure} keeps its code, and anything else is a {@code NATIVE_EXCEPTION}.
   */
  default void onRequest(Exchange request) {}

  /** Sees a result, with the time since its request arrived. */
  default void onResult(Exchange request, Object value, long nanos) {}

  /** Sees an error, with the time since its request arrived. */
  default void onError(Exchange request, Failure error, long nanos) {}

  /**
   * Sees a stream's event or a callback's call, with the time for which it held its thread.
   *
   * @param source as in {@code stream 3 accept} or {@code callback 2 compare}
   */
  default void onEvent(String source, List<Object> args, long nanos) {}
}
