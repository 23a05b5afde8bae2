package dev.farcall.internal.wire;

import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Value;
import java.util.ArrayList;
import java.util.List;

/** Decodes the {@code SHARED} values of one graph. */
final class SharedReader {
  private final ValueReader reader;
  private final Nesting nesting;

  /** By number. Null while that value is being read, so that it cannot hold itself. */
  private final List<Known> known = new ArrayList<>();

  SharedReader(ValueReader reader, Nesting nesting) {
    this.reader = reader;
    this.nesting = nesting;
  }

  /** Reads what follows the tag. */
  Object read(boolean hasValue, int depth) {
    int number = (int) reader.in.integer("shared value", 0, known.size() - (hasValue ? 0 : 1));
    if (number == known.size()) {
      known.add(null);
    } else if (known.get(number) == null) {
      throw Failure.invalid("Shared value " + number + " holds itself.");
    } else if (known.get(number).owner != nesting.shared()) {
      return capture(number, hasValue);
    }
    return hasValue ? define(number, depth) : repeat(known.get(number), depth);
  }

  /** A function may use a buffer of the steps around it, as it stands. */
  private Object capture(int number, boolean hasValue) {
    Known outer = known.get(number);
    if (hasValue || outer.owner.isEnded || outer.value instanceof Value.Items) {
      throw Failure.invalid("Shared value " + number + " lies across the edge of a LAMBDA.");
    }
    nesting.shared().capture(outer.value);
    return outer.value;
  }

  private Object define(int number, int depth) {
    known.set(number, null);
    long countBefore = reader.expanded;
    int outerDeepest = reader.deepest;
    int outerLatest = nesting.latestLoopSlot;
    reader.deepest = depth;
    nesting.latestLoopSlot = -1;

    Object value = reader.shareable(depth);
    int loopSlot = nesting.latestLoopSlot;
    SharedValues shared = nesting.shared();
    if (value instanceof Value.Items) {
      shared.put(number, value);
    } else {
      // A function outlives the message, so it cannot borrow its bytes.
      shared.put(
          number,
          nesting.isInFunction() ? new SharedBuffer(value) : new SharedBuffer(value, reader.in));
    }
    long count = reader.expanded - countBefore;
    if (count > reader.limits.messageBytes) {
      throw new Failure(
          Code.LIMIT_EXCEEDED,
          "With its repeats, a value has more than " + reader.limits.messageBytes + " items.");
    }
    known.set(number, new Known(shared, value, count, reader.deepest - depth, loopSlot));
    reader.deepest = Math.max(outerDeepest, reader.deepest);
    nesting.latestLoopSlot = Math.max(outerLatest, loopSlot);
    return value;
  }

  /** A repeat counts against the limits as if it were written out. */
  private Object repeat(Known earlier, int depth) {
    reader.expanded += earlier.count;
    reader.deeper(depth + earlier.height - 1);
    if (earlier.loopSlot >= 0) {
      reader.slot(earlier.loopSlot);
    }
    return earlier.value;
  }

  private static final class Known {
    final SharedValues owner;
    final Object value;
    final long count;
    final int height;

    /** The latest slot in it that lies in a loop, or -1. */
    final int loopSlot;

    Known(SharedValues owner, Object value, long count, int height, int loopSlot) {
      this.owner = owner;
      this.value = value;
      this.count = count;
      this.height = height;
      this.loopSlot = loopSlot;
    }
  }
}
