package dev.farcall.internal.graph;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;

/**
 * The objects that stand for a run's shared values, by number. Each belongs to the round of the
 * loop in which it was made, as a local variable does. When the loop ends, what its rounds have
 * left belongs to the round around it, or to the run.
 */
final class Rounds<T> {
  /** Takes what the earlier rounds left, or null, and adds to it what one more has done. */
  private final BinaryOperator<T> merge;

  private Level<T> level = new Level<>(null);

  Rounds(BinaryOperator<T> merge) {
    this.merge = merge;
  }

  /** Null if neither this round nor one around it has the value. */
  T find(int number) {
    for (Level<T> at = level; at != null; at = at.outer) {
      T found = at.current.get(number);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  void put(int number, T object) {
    level.current.put(number, object);
  }

  /** The objects of this round. */
  Map<Integer, T> current() {
    return level.current;
  }

  boolean isInLoop() {
    return level.outer != null;
  }

  void enterLoop() {
    level = new Level<>(level);
  }

  /** Returns the objects that the round had. */
  Map<Integer, T> endRound() {
    Map<Integer, T> own = level.current;
    if (!own.isEmpty()) {
      level.current = new HashMap<>();
      own.forEach(
          (number, it) -> level.ended.put(number, merge.apply(level.ended.get(number), it)));
    }
    return own;
  }

  /** The last round must have been ended. */
  void leaveLoop() {
    level.outer.current.putAll(level.ended);
    level = level.outer;
  }

  private static final class Level<T> {
    final Level<T> outer;
    final Map<Integer, T> ended = new HashMap<>();
    Map<Integer, T> current = new HashMap<>();

    Level(Level<T> outer) {
      this.outer = outer;
    }
  }
}
