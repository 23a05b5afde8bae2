package dev.farcall.internal.connection.io;

import java.io.IOException;
import java.io.InputStream;

/**
 * Reads from a client that may be sending one request straight after another.
 *
 * <p>Going to sleep and being woken takes longer than a small request does. So if the last bytes
 * came within moments, this watches for the next ones for as long before it sleeps. A client that
 * pauses costs one such watch, and then none.
 */
final class EagerInput {
  /** With one processor, watching would only keep the client from running. */
  private static final long WATCH_NANOS =
      Runtime.getRuntime().availableProcessors() > 1 ? 100_000 : 0;

  private final InputStream in;
  private boolean isBrisk;

  EagerInput(InputStream in) {
    this.in = in;
  }

  int read(byte[] into, int offset, int length) throws IOException {
    long start = System.nanoTime();
    boolean isWatching = isBrisk;
    while (isWatching) {
      isWatching = in.available() == 0 && System.nanoTime() - start < WATCH_NANOS;
    }
    int count = in.read(into, offset, length);
    isBrisk = System.nanoTime() - start < WATCH_NANOS;
    return count;
  }
}
