package farcall.events;

import java.util.BitSet;
import java.util.Random;
import java.util.Set;

/**
 * Chooses request codes. Flutter gives each result to every plugin and has no register of their
 * codes, so these come from a range of their own, less those that others have been seen to use.
 */
final class RequestCodes {
  /** AndroidX takes the codes above 16 bits for itself. */
  private static final int FIRST = 0xE000;

  private static final int COUNT = 0x1000;

  /** Shared by the engines of a process. It starts at random, unlike the process before it. */
  private static int latest = new Random().nextInt(COUNT);

  private static final BitSet FOREIGN = new BitSet(COUNT);

  private RequestCodes() {}

  static synchronized int next(Set<Integer> inUse) {
    for (int tries = 0; tries < 2 * COUNT; tries++) {
      if (tries == COUNT) {
        FOREIGN.clear();
      }
      latest = (latest + 1) % COUNT;
      if (!FOREIGN.get(latest) && !inUse.contains(FIRST + latest)) {
        return FIRST + latest;
      }
    }
    throw new IllegalStateException(COUNT + " requests are already waiting for a result.");
  }

  static synchronized void avoid(int code) {
    if (code >= FIRST && code < FIRST + COUNT) {
      FOREIGN.set(code - FIRST);
    }
  }
}
