package dev.farcall.internal.connection;

import dev.farcall.internal.graph.Run;
import dev.farcall.internal.graph.Trace;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.Graph;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.wire.Failure;

/**
 * A {@code RUN}: a graph that is answered with its result. Before that come its kept slots, what
 * native code wrote into its shared values, and its trace.
 */
final class Execution extends RunRequest {
  /** Null unless asked for. */
  private final Trace trace;

  /** Null unless asked for. */
  private final KeptSlots kept;

  Execution(
      Replies replies,
      Scheduler scheduler,
      ExecutorState executor,
      Header header,
      Graph graph,
      Trace trace,
      int[] keep) {
    super(replies, scheduler, header, "run", graph);
    this.trace = trace;
    run = executor.newRun(graph, null, trace);
    kept = keep == null ? null : new KeptSlots(replies, this, run, keep);
  }

  @Override
  Run.Pause advance() {
    if (kept == null || !has(Protocol.NATURAL)) {
      return run.advance();
    }
    replies.early.add(kept);
    Run.Pause pause = run.advance();
    if (pause == Run.Pause.AWAITING) {
      replies.early.run();
      replies.early.remove(kept);
    }
    return pause;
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
      if (kept != null) {
        sendKept();
      }
    } catch (Failure tooMuch) {
      error = tooMuch;
    }
    try {
      if (ended.shared() != null) {
        replies.written(this, ended.shared());
      }
    } catch (RuntimeException | OutOfMemoryError unsendable) {
      error = Failure.of(unsendable);
    }
    try {
      if (trace != null) {
        replies.trace(id, trace);
      }
    } catch (Failure tooMuch) {
      error = tooMuch;
    }
    reply(result, error);
  }

  private void sendKept() {
    try {
      kept.finish();
    } finally {
      replies.early.remove(kept);
    }
  }
}
