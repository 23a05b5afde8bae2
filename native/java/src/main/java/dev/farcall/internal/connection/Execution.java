package dev.farcall.internal.connection;

import dev.farcall.internal.graph.Run;
import dev.farcall.internal.graph.Trace;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.Graph;
import dev.farcall.wire.Failure;

/**
 * A {@code RUN}: a graph that is answered with its result, after its trace and kept slots if asked.
 */
final class Execution extends RunRequest {
  /** Null unless asked for. */
  private final Trace trace;

  /** Null unless asked for. */
  private final int[] keep;

  Execution(
      Replies replies,
      Scheduler scheduler,
      ExecutorState executor,
      long id,
      Graph graph,
      int lane,
      long within,
      Trace trace,
      int[] keep) {
    super(replies, scheduler, id, "run", graph, lane, within);
    this.trace = trace;
    this.keep = keep;
    run = executor.newRun(graph, null, trace);
  }

  @Override
  void answered(TypedValue answer) {
    finish(answer, null);
  }

  @Override
  void listen(Object source) {
    throw new AssertionError("Only a stream's graph has a LISTEN");
  }

  @Override
  void conclude(Run ended, TypedValue result, Failure failure) {
    Failure error = failure;
    try {
      if (keep != null) {
        replies.kept(id, ended.kept(keep));
      }
      if (trace != null) {
        replies.trace(id, trace);
      }
    } catch (Failure tooMuch) {
      error = tooMuch;
    }
    reply(result, error);
  }
}
