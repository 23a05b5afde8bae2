package dev.farcall.internal.graph;

import dev.farcall.internal.reflect.convert.Elements;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.util.ArrayList;
import java.util.List;

/** An {@code EACH} or a {@code REPEAT} that is running, with what it has collected. */
final class Loop {
  final Loop outer;
  final int start;
  final List<TypedValue> items = new ArrayList<>();

  /** For each of its steps, the call of the first round if that can be repeated as it was. */
  final RepeatedCall[] calls;

  /** Null in a {@code REPEAT}. */
  private final Elements elements;

  private final int maxRounds;

  Loop(Loop outer, int start, int end, Elements elements, int maxRounds) {
    this.outer = outer;
    this.start = start;
    this.calls = new RepeatedCall[end - start + 1];
    this.elements = elements;
    this.maxRounds = maxRounds;
  }

  /** What the loop's first slot holds in the next round, or null if there is none. */
  TypedValue next() {
    if (elements == null) {
      return TypedValue.VOID;
    }
    TypedValue element = elements.next();
    if (element != null && items.size() >= maxRounds) {
      throw new Failure(
          Code.LIMIT_EXCEEDED,
          "each() has more than "
              + maxRounds
              + " elements. Limit the source, or read it as a stream.");
    }
    return element;
  }

  /** The {@code WHILE} step. */
  boolean goesOn(TypedValue condition) {
    if (!(condition.value instanceof Boolean)) {
      throw new Failure(
          Code.BAD_ARGUMENT,
          "The condition of repeat() must be a boolean, but got "
              + (condition.value == null && condition != TypedValue.VOID
                  ? "null"
                  : condition.typeName())
              + ".");
    } else if ((Boolean) condition.value && items.size() >= maxRounds) {
      throw new Failure(
          Code.LIMIT_EXCEEDED,
          "repeat() has gone round "
              + maxRounds
              + " times, which is the limit, and its condition still holds.");
    }
    return (Boolean) condition.value;
  }
}
