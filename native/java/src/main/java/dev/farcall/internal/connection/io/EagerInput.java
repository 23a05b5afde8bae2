package dev.farcall.internal.connection.io;

import java.io.IOException;
import java.io.InputStream;

/**
 * Reads from a client that may be sending one request straight after another.
 *
 * <p>Going to sleep and being woken takes longer than a small request does. So if the last bytes
 * came within moments, this watches for the next ones before it sleeps. On a busy machine that can
 * keep the client itself from running, so each watch in vain doubles the reads that go without one.
 */
final class EagerInput {
  /** With one processor, watching would only keep the client from running. */
  private static final long WATCH_NANOS =
      Runtime.getRuntime().availableProcessors() > 1 ? 100_000 : 0;

  /** Longer than a watch, since after a sleep it includes the time to wake. */
  private static final long BRISK_NANOS = 3 * WATCH_NANOS;

  private static final int LONGEST_REST = 255;

  private final InputStream in;
  private boolean isBrisk;

  /** The reads that go without a watch from now on, and after the next watch in vain. */
  private int rest;

  private int nextRest;

  EagerInput(InputStream in) {
    this.in = in;
  }

  int read(byte[] into, int offset, int length) throws IOException {
    long start = System.nanoTime();
    if (rest > 0) {
      rest--;
    } else if (isBrisk) {
      watch(start);
    }
    int count = in.read(into, offset, length);
    isBrisk = System.nanoTime() - start < BRISK_NANOS;
    return count;
  }

  private void watch(long start) throws IOException {
    boolean hasCome = false;
    boolean isInTime = true;
    while (!hasCome && isInTime) {
      hasCome = in.available() > 0;
      isInTime = System.nanoTime() - start < WATCH_NANOS;
    }
    rest = isInTime ? 0 : nextRest;
    nextRest = isInTime ? nextRest / 2 : Math.min(2 * nextRest + 1, LONGEST_REST);
  }
}
