package dev.farcall.internal.graph;

import dev.farcall.internal.platform.Throwables;
import dev.farcall.wire.Failure;

/**
 * Where in a recorded function one request's last exception was thrown. The exception goes on as
 * itself, and its stack cannot say. Only the request's thread uses this.
 */
public final class ThrowSite {
  private Throwable thrown;
  private String place;

  /** The innermost function that an exception leaves is the one that counts. */
  void note(Throwable exception, String where) {
    if (exception != thrown) {
      thrown = exception;
      place = where;
    }
  }

  /** The failure, with the place added if it is that exception's doing. */
  public Failure explain(Failure failure) {
    if (thrown == null || !Throwables.chain(failure.getCause()).contains(thrown)) {
      return failure;
    }
    String message = failure.getMessage() + " (in " + place + ")";
    return new Failure(failure.code(), message, failure.getCause()).atStep(failure.step());
  }
}
