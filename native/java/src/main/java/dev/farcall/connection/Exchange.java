package dev.farcall.connection;

import dev.farcall.wire.Step;
import java.util.List;

/** A request as interceptors see it. Its {@code toString} shows no arguments. */
public abstract class Exchange {
  /** Only the executor makes exchanges. */
  protected Exchange() {}

  /** The request's number on its connection. */
  public abstract long id();

  /** One of {@code run}, {@code stream}, {@code expose} and {@code query}. */
  public abstract String kind();

  /** The steps of a run or stream. Empty for other kinds, and for a graph that was refused. */
  public abstract List<Step> steps();

  /** Answers in place of the executor. For a stream, the value is the source of its events. */
  public abstract void answer(Object value);
}
