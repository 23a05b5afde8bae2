package dev.farcall.internal.wire;

import dev.farcall.wire.Step;
import java.util.Map;

/**
 * Steps that have passed every check that needs no running: those of a request, or the body of a
 * recorded function. A body holds nothing of the graph around it, which it may long outlive.
 */
public final class Graph {
  public static final Graph EMPTY = new Graph(new Step[0], 0, null, null, null, null, null);

  public final Step[] steps;

  /** The slot of the first step. In a body that step is the {@code LAMBDA} itself. */
  public final int first;

  /** The value to answer with. */
  public final Object result;

  /** The earlier slots that a body uses, ascending. Null for a request. */
  public final int[] captured;

  /** Null if there are none. */
  public final SharedValues shared;

  private final int[] ends;
  private final Map<Integer, Graph> bodies;

  Graph(
      Step[] steps,
      int first,
      Object result,
      int[] captured,
      SharedValues shared,
      int[] ends,
      Map<Integer, Graph> bodies) {
    this.steps = steps;
    this.first = first;
    this.result = result;
    this.captured = captured;
    this.shared = shared;
    this.ends = ends;
    this.bodies = bodies;
  }

  /** The slot after the last step's. */
  public int end() {
    return first + steps.length;
  }

  public Step step(int slot) {
    return steps[slot - first];
  }

  /** The {@code COLLECT} that closes an {@code EACH} or a {@code REPEAT}. */
  public int endOfLoop(int slot) {
    return ends[slot - first];
  }

  public Graph bodyOf(int lambda) {
    return bodies.get(lambda);
  }
}
