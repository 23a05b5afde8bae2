package dev.farcall;

import dev.farcall.connection.Exchange;
import dev.farcall.connection.Interceptor;
import dev.farcall.wire.Failure;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Logs one line for each request, reply and event. It shows names and types but no values, which
 * may be secrets, and it never sees the token.
 */
public final class LoggingInterceptor implements Interceptor {
  private static final int MAX_LINE = 1000;

  private final Consumer<String> log;

  /** Logs to anything that takes a line, such as {@code System.err::println}. */
  public LoggingInterceptor(Consumer<String> log) {
    this.log = Objects.requireNonNull(log, "log");
  }

  @Override
  public void onRequest(Exchange request) {
    line("-> " + request);
  }

  @Override
  public void onResult(Exchange request, Object value, long nanos) {
    String type = value == null ? "null" : value.getClass().getName();
    line("<- " + request.kind() + " " + request.id() + " " + type + duration(nanos));
  }

  @Override
  public void onError(Exchange request, Failure error, long nanos) {
    String step = error.step() < 0 ? "" : " at step " + error.step();
    String thrown = error.getCause() == null ? "" : " " + error.getCause().getClass().getName();
    line(
        "<- "
            + request.kind()
            + " "
            + request.id()
            + " "
            + error.code()
            + step
            + thrown
            + duration(nanos));
  }

  @Override
  public void onEvent(String source, List<Object> args, long nanos) {
    line("<- " + source + duration(nanos));
  }

  private static String duration(long nanos) {
    return String.format(Locale.ROOT, " (%.3f ms)", nanos / 1e6);
  }

  /** Names come from the client, which must not be able to forge a line or steer a terminal. */
  private void line(String text) {
    StringBuilder safe = new StringBuilder("farcall ");
    for (int i = 0; i < Math.min(text.length(), MAX_LINE); i++) {
      char letter = text.charAt(i);
      int type = Character.getType(letter);
      if (type == Character.CONTROL
          || type == Character.FORMAT
          || type == Character.LINE_SEPARATOR
          || type == Character.PARAGRAPH_SEPARATOR) {
        safe.append(String.format(Locale.ROOT, "\\u%04x", (int) letter));
      } else {
        safe.append(letter);
      }
    }
    log.accept(text.length() > MAX_LINE ? safe + "..." : safe.toString());
  }
}
