package dev.farcall.internal.platform;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Reads exceptions, whose methods are native code too and may throw or go round in circles. */
public final class Throwables {
  private static final int MAX_CHAIN = 16;

  private Throwables() {}

  /** An exception and its causes, each once. */
  public static List<Throwable> chain(Throwable thrown) {
    List<Throwable> chain = new ArrayList<>();
    Map<Throwable, Boolean> seen = new IdentityHashMap<>();
    Throwable link = thrown;
    while (link != null && chain.size() < MAX_CHAIN && seen.put(link, true) == null) {
      chain.add(link);
      try {
        link = link.getCause();
      } catch (Throwable unreadable) {
        link = null;
      }
    }
    return chain;
  }

  public static String message(Throwable thrown) {
    try {
      return thrown.getMessage();
    } catch (Throwable unreadable) {
      return "(getMessage() threw " + unreadable.getClass().getName() + ")";
    }
  }

  public static String summary(Throwable thrown) {
    String message = message(thrown);
    return thrown.getClass().getName() + (message == null ? "" : ": " + message);
  }

  /** Throws any exception as itself, a checked one too. The result is for {@code throw}. */
  @SuppressWarnings("unchecked") // Erased, which is the point.
  public static <T extends Throwable> RuntimeException rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }
}
