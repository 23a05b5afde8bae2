package dev.farcall.internal.reflect.convert;

import dev.farcall.internal.reflect.types.Fit;
import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.PreciseDate;
import dev.farcall.wire.Failure;
import java.math.BigDecimal;
import java.util.Date;

/**
 * A date as an {@code Instant} or a {@code Timestamp}. Both are named rather than linked: Android
 * 24 has no java.time, and a trimmed runtime may have no java.sql.
 */
final class Dates {
  private static final String INSTANT = "java.time.Instant";
  private static final String TIMESTAMP = "java.sql.Timestamp";

  private Dates() {}

  /** Whether a value is what a client's date becomes. */
  static boolean isDate(Object value) {
    return value.getClass() == Date.class || value instanceof PreciseDate;
  }

  static Object convert(Conversions conversions, TypedValue arg, Class<?> type) {
    if (type.getName().equals(INSTANT) || type.getName().equals(TIMESTAMP)) {
      conversions.note(Fit.FALLBACK);
      return conversions.isRehearsal ? null : build(arg.value, type);
    } else if (!type.isAssignableFrom(Date.class)) {
      throw new Mismatch(arg, type);
    } else if (conversions.isRehearsal) {
      conversions.note(Fit.REFUSED);
      return null;
    }
    String kept = type == Date.class ? TIMESTAMP : INSTANT;
    throw new Mismatch(
        "java.util.Date holds whole milliseconds, so it cannot hold "
            + BigDecimal.valueOf(((PreciseDate) arg.value).millis).toPlainString()
            + ". Round the date, or pass cast('"
            + kept
            + "', date)");
  }

  private static Object build(Object date, Class<?> type) {
    boolean isWhole = date instanceof Date;
    long millis = isWhole ? ((Date) date).getTime() : ((PreciseDate) date).wholeMillis();
    int micros = isWhole ? 0 : ((PreciseDate) date).extraMicros();
    int nanos = (int) Math.floorMod(millis, 1000L) * 1_000_000 + micros * 1000;
    try {
      if (type.getName().equals(INSTANT)) {
        return type.getMethod("ofEpochSecond", long.class, long.class)
            .invoke(null, Math.floorDiv(millis, 1000L), nanos);
      }
      Object timestamp = type.getConstructor(long.class).newInstance(millis);
      type.getMethod("setNanos", int.class).invoke(timestamp, nanos);
      return timestamp;
    } catch (ReflectiveOperationException e) {
      throw Failure.of(e);
    }
  }
}
