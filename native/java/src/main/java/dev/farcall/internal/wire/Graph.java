package dev.farcall.internal.wire;

import dev.farcall.wire.Step;

/** Steps that have passed every check that needs no running. */
public final class Graph {
  public static final Graph EMPTY = new Graph(new Step[0], new int[0], null);

  public final Step[] steps;

  /** The value to answer with. */
  public final Object result;

  private final int[] loopEnds;

  Graph(Step[] steps, int[] loopEnds, Object result) {
    this.steps = steps;
    this.loopEnds = loopEnds;
    this.result = result;
  }

  /** The {@code COLLECT} that closes an {@code EACH}. */
  public int endOfLoop(int each) {
    return loopEnds[each];
  }
}
