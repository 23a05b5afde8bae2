package dev.farcall.internal.wire;

import dev.farcall.internal.platform.Heap;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;

/** Counts the items of something that grows, and fails it before it fills the app's heap. */
public final class Growth {
  private static final int ITEMS_BETWEEN_CHECKS = 8192;

  private Growth() {}

  /** Call it for each item, with the number so far. */
  public static void check(int count) {
    if (count % ITEMS_BETWEEN_CHECKS == ITEMS_BETWEEN_CHECKS - 1 && !Heap.hasRoom()) {
      throw doesNotFit();
    }
  }

  public static Failure doesNotFit() {
    return new Failure(
        Code.LIMIT_EXCEEDED,
        "The request does not fit in this JVM's heap of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MiB. Do the work in parts, or give the JVM more memory with -Xmx.");
  }
}
