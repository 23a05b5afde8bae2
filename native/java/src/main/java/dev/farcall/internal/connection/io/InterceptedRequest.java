package dev.farcall.internal.connection.io;

import dev.farcall.connection.Exchange;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.Graph;
import dev.farcall.wire.Step;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;

/** A request on its way past the interceptors. */
public final class InterceptedRequest extends Exchange {
  private static final int MAX_SHOWN = 8;

  private final long id;
  private final String kind;
  private final List<Step> steps;
  final long arrived = System.nanoTime();
  boolean isSeen;

  /** Null unless an interceptor answered. */
  TypedValue answer;

  InterceptedRequest(long id, String kind, Graph graph) {
    this.id = id;
    this.kind = kind;
    this.steps =
        graph == null
            ? Collections.emptyList()
            : Collections.unmodifiableList(Arrays.asList(graph.steps));
  }

  @Override
  public long id() {
    return id;
  }

  @Override
  public String kind() {
    return kind;
  }

  @Override
  public List<Step> steps() {
    return steps;
  }

  @Override
  public void answer(Object value) {
    answer = TypedValue.of(value);
  }

  /** The kind, the number and the first steps, with no arguments. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("; ", " [", "]").setEmptyValue("");
    for (Step step : steps.subList(0, Math.min(steps.size(), MAX_SHOWN))) {
      text.add(step.toString());
    }
    if (steps.size() > MAX_SHOWN) {
      text.add((steps.size() - MAX_SHOWN) + " more");
    }
    return kind + " " + id + text;
  }
}
