package dev.farcall.wire;

/** The bounds on one connection. Each is checked before memory is allocated. */
public final class Limits {
  public static final Limits DEFAULT = new Limits(64 << 20, 128, 1_000_000, 1_000_000);

  /** Below this, not even an error would fit in a message. */
  private static final int MIN_MESSAGE_BYTES = 128;

  /** Leaves room for a length prefix in the largest array that a JVM allocates. */
  private static final int MAX_MESSAGE_BYTES = Integer.MAX_VALUE - 64;

  public final int messageBytes;
  public final int depth;
  public final int steps;
  public final int handles;

  public Limits(int messageBytes, int depth, int steps, int handles) {
    this.messageBytes =
        Math.min(atLeast(MIN_MESSAGE_BYTES, messageBytes, "message bytes"), MAX_MESSAGE_BYTES);
    this.depth = atLeast(1, depth, "depth");
    this.steps = atLeast(1, steps, "steps");
    this.handles = atLeast(0, handles, "handles");
  }

  /** The limits for what is sent to a client that has its own. */
  public Limits within(long clientMessageBytes, long clientDepth) {
    long bytes = Math.max(MIN_MESSAGE_BYTES, Math.min(messageBytes, clientMessageBytes));
    return new Limits((int) bytes, (int) Math.max(1, Math.min(depth, clientDepth)), steps, handles);
  }

  /** How much may wait in any one queue: requests, output or events. */
  public long backlogBytes() {
    return 4L * messageBytes;
  }

  private static int atLeast(int minimum, int value, String name) {
    if (value < minimum) {
      throw new IllegalArgumentException(
          "The limit on " + name + " must be at least " + minimum + ", not " + value);
    }
    return value;
  }
}
