package dev.farcall.internal.wire;

import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Step;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;

/**
 * The loops and recorded functions of a graph that is being read. It checks where each step and
 * slot may stand, and cuts out each function's body with the slots that it captures.
 */
final class Nesting {
  /** The latest slot that was used and lies in a loop. Whoever is interested resets it. */
  int latestLoopSlot = -1;

  private final ValueReader reader;
  private final Step[] steps;
  private final int[] ends;

  /** For each slot, the innermost block that it lies in. */
  private final Block[] blockOf;

  private final Block top = new Block(null, null, 0);
  private Block open = top;
  private int placed;

  Nesting(ValueReader reader, Step[] steps) {
    this.reader = reader;
    this.steps = steps;
    this.ends = new int[steps.length];
    this.blockOf = new Block[steps.length];
  }

  boolean isAtTop() {
    return open == top;
  }

  boolean isInFunction() {
    return open.function != top;
  }

  /** The shared values of the innermost function, or else of the whole graph. */
  SharedValues shared() {
    return open.function.shared();
  }

  /** Checks a use of a slot. A {@code PARAMETER} alone names a {@code LAMBDA}'s. */
  void use(long index, boolean isLambda) {
    if (index < 0 || index >= placed) {
      refuse("Slot " + index + " is not the result of an earlier step.");
      return;
    }
    int slot = (int) index;
    Block block = blockOf[slot];
    if (block.isClosed && block.function != top) {
      refuse("Slot " + slot + " lies in a recorded function that has ended.");
    } else if (block.isClosed) {
      refuse(
          "Slot "
              + slot
              + " lies in a loop that has ended. Return it from the body of "
              + (block.kind == Step.Kind.EACH ? "each()." : "repeat()."));
    } else if (isLambda != (steps[slot].kind == Step.Kind.LAMBDA)) {
      refuse(
          "Slot " + slot + (isLambda ? " is not a LAMBDA." : " is a LAMBDA, which has no value."));
    } else if (block != top) {
      latestLoopSlot = Math.max(latestLoopSlot, slot);
    }
    open.function.capture(slot);
  }

  /** Takes in the next step, whose values have been read. */
  void place() {
    Step.Kind kind = steps[placed].kind;
    if (kind == Step.Kind.EACH || kind == Step.Kind.REPEAT || kind == Step.Kind.LAMBDA) {
      open = new Block(open, kind, placed);
      if (open.functions > reader.limits.depth) {
        throw new Failure(
            Code.LIMIT_EXCEEDED,
            "Recorded functions are nested more than " + reader.limits.depth + " deep.");
      }
    } else if (kind == Step.Kind.COLLECT) {
      close();
    } else if (kind == Step.Kind.WHILE) {
      if (open.kind != Step.Kind.REPEAT || open.hasWhile) {
        refuse("WHILE belongs in a REPEAT, once.");
      }
      open.hasWhile = true;
    } else if (kind == Step.Kind.AWAIT && isInFunction()) {
      refuse("A recorded function answers at once, so it cannot wait for a future.");
    }
    blockOf[placed++] = open;
  }

  /** Checks that every block is closed. */
  void end() {
    if (open != top) {
      reader.step = open.start;
      refuse(open.kind + " has no COLLECT.");
    }
  }

  Graph graph(Object result) {
    return new Graph(steps, 0, result, null, top.shared, ends, top.bodies);
  }

  private void close() {
    if (open == top) {
      refuse("COLLECT has no EACH, REPEAT or LAMBDA.");
      return;
    }
    Block block = open;
    open = block.outer;
    block.isClosed = true;
    ends[block.start] = placed;
    if (block.kind == Step.Kind.REPEAT && !block.hasWhile) {
      refuse("REPEAT has no WHILE.");
    } else if (block.kind == Step.Kind.LAMBDA) {
      open.function.add(block.start, body(block));
    }
  }

  private Graph body(Block lambda) {
    int[] captured = new int[lambda.captured == null ? 0 : lambda.captured.size()];
    for (int i = 0; i < captured.length; i++) {
      captured[i] = lambda.captured.pollFirst();
      open.function.capture(captured[i]);
    }
    if (lambda.shared != null) {
      lambda.shared.isEnded = true;
      for (Object array : lambda.shared.captured()) {
        if (shared().numberOf(array) < 0) {
          shared().capture(array);
        }
      }
    }
    return new Graph(
        Arrays.copyOfRange(steps, lambda.start, placed),
        lambda.start,
        steps[placed].values[0],
        captured,
        lambda.shared,
        Arrays.copyOfRange(ends, lambda.start, placed),
        lambda.bodies);
  }

  private void refuse(String message) {
    reader.defer(Code.INVALID_GRAPH, message);
  }

  /** The steps from an opening one to its {@code COLLECT}; or, with no kind, the whole graph. */
  private static final class Block {
    final Block outer;
    final Step.Kind kind;
    final int start;

    /** The innermost function that this is or lies in, or else the whole graph. */
    final Block function;

    /** How many functions this is or lies in. */
    final int functions;

    boolean isClosed;
    boolean hasWhile;

    // Of a function, and null while empty.
    TreeSet<Integer> captured;
    Map<Integer, Graph> bodies;
    SharedValues shared;

    Block(Block outer, Step.Kind kind, int start) {
      this.outer = outer;
      this.kind = kind;
      this.start = start;
      boolean isLambda = kind == Step.Kind.LAMBDA;
      this.function = outer == null || isLambda ? this : outer.function;
      this.functions = outer == null ? 0 : outer.functions + (isLambda ? 1 : 0);
    }

    SharedValues shared() {
      shared = shared == null ? new SharedValues() : shared;
      return shared;
    }

    void capture(int slot) {
      if (slot < start) {
        captured = captured == null ? new TreeSet<>() : captured;
        captured.add(slot);
      }
    }

    void add(int lambda, Graph body) {
      bodies = bodies == null ? new HashMap<>() : bodies;
      bodies.put(lambda, body);
    }
  }
}
