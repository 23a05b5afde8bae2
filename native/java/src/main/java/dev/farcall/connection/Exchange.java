package dev.farcall.connection;

import dev.farcall.reflect.Typed;
import dev.farcall.wire.Graph;
import dev.farcall.wire.Step;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;

/** A request as interceptors see it. */
public final class Exchange {
  private static final int MAX_SHOWN = 8;

  private final long id;
  private final String kind;
  private final List<Step> steps;
  final long arrived = System.nanoTime();
  boolean isSeen;

  /** Null unless an interceptor answered. */
  Typed answer;

  Exchange(long id, String kind, Graph graph) {
    this.id = id;
    this.kind = kind;
    this.steps =
        graph == null
            ? Collections.emptyList()
            : Collections.unmodifiableList(Arrays.asList(graph.steps));
  }

  /** The request's number on its connection. */
  public long id() {
    return id;
  }

  /** One of {@code run}, {@code stream}, {@code expose} and {@code query}. */
  public String kind() {
    return kind;
  }

  /** The steps of a run or stream. Empty for other kinds, and for a graph that was refused. */
  public List<Step> steps() {
    return steps;
  }

  /** Answers in place of the executor. For a stream, the value is the source of its events. */
  public void answer(Object value) {
    answer = Typed.of(value);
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
