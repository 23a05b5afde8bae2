package dev.farcall.internal.wire;

import java.util.Date;

/** A date with a part of a millisecond, which {@link java.util.Date} cannot hold. */
public final class PreciseDate {
  /** As the client wrote it. */
  public final double millis;

  private PreciseDate(double millis) {
    this.millis = millis;
  }

  /** A Date if it is one to the nearest microsecond, and otherwise a PreciseDate. */
  static Object of(double millis) {
    PreciseDate date = new PreciseDate(millis);
    return date.extraMicros() % 1000 == 0 ? new Date(Math.round(millis)) : date;
  }

  public long wholeMillis() {
    return (long) Math.floor(millis);
  }

  /** The microseconds after {@link #wholeMillis}. */
  public int extraMicros() {
    return (int) Math.round((millis - Math.floor(millis)) * 1000);
  }
}
