package dev.farcall.internal.connection;

import dev.farcall.internal.graph.Awaited;
import dev.farcall.internal.graph.CurrentRequest;
import dev.farcall.internal.graph.Run;
import dev.farcall.internal.graph.ThrowSite;
import dev.farcall.internal.platform.Heap;
import dev.farcall.internal.platform.Threads;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.Graph;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** A graph on its way through a lane: queued, running, parked, queued again, and at last done. */
abstract class RunRequest extends Request implements Runnable, CurrentRequest.Running {
  /** Guarded by this request's lock. Whoever moves it to DONE sends the reply. */
  enum State {
    NEW,
    RUNNING,
    AWAITING,
    LISTENING,
    RESUMING,
    DONE
  }

  State state = State.NEW;

  /** Null once done, so that nothing in the object map outlives the reply. */
  Run run;

  private final Scheduler scheduler;
  private final Header header;
  private int backgroundDepth;

  /** Whether it counts against its lane. Guarded by this request's lock. */
  private boolean holdsLane;

  /** The thread that it is running on, or last ran on. */
  private Thread thread;

  private final ThrowSite throwSite = new ThrowSite();

  /** The thread to interrupt. Null while that thread runs a request nested in this one. */
  private Thread runner;

  private boolean isOnMain;
  private volatile boolean isCancelled;

  RunRequest(Replies replies, Scheduler scheduler, Header header, String kind, Graph graph) {
    super(replies, header.id, header.flags, kind, graph);
    this.scheduler = scheduler;
    this.header = header;
  }

  @Override
  public final long id() {
    return id;
  }

  @Override
  public final boolean isCancelled() {
    return isCancelled;
  }

  @Override
  public final int backgroundDepth() {
    return backgroundDepth;
  }

  @Override
  public final ThrowSite throwSite() {
    return throwSite;
  }

  @Override
  final void start() {
    holdsLane = true;
    scheduler.hold(header.lane);
    submit(State.NEW);
  }

  @Override
  void cancel() {
    synchronized (this) {
      if (state == State.DONE) {
        return;
      }
      isCancelled = true;
      run.cancel();
      rouse();
    }
    abandon(Run.cancelled());
  }

  /** The name of the thread that still runs this cancelled request, or null. Lane 0 leaves it. */
  final synchronized String leaveBehind() {
    if (state != State.RUNNING || !wasCancelled()) {
      return null;
    }
    scheduler.replace(thread);
    // A cancelled run never comes back to its lane, as a stream does to unsubscribe.
    if (isCancelled) {
      releaseLane();
    }
    return thread.getName();
  }

  @Override
  public final void run() {
    try {
      runOnce();
    } catch (Throwable fault) {
      replies.fail(fault);
    }
  }

  private void runOnce() {
    synchronized (this) {
      if (state == State.DONE) {
        return;
      }
      state = State.RUNNING;
      thread = Thread.currentThread();
    }
    RunRequest outer = (RunRequest) CurrentRequest.get();
    Run.Pause pause = null;
    TypedValue answer = null;
    Failure failure = null;
    enter(outer);
    try {
      if (outer != null && !Threads.hasSpareStack()) {
        throw new Failure(
            Code.LIMIT_EXCEEDED, "Callbacks are nested too deep for this thread's stack.");
      }
      Heap.keepReserve();
      answer = intercept();
      pause = answer == null ? advance() : null;
    } catch (Throwable thrown) {
      failure = throwSite.explain(Failure.of(thrown));
    }
    detach();
    if (pause == Run.Pause.AWAITING) {
      await(run.awaited());
    } else if (pause == Run.Pause.LISTENING) {
      listen(run.value().value);
    } else if (answer != null) {
      answered(answer);
    } else {
      finish(failure == null ? run.value() : null, failure);
    }
    leave(outer);
  }

  /** Runs steps until the graph ends or must wait. */
  Run.Pause advance() {
    return run.advance();
  }

  /** Parks at {@code LISTEN}, which only a stream has. */
  abstract void listen(Object source);

  /** Takes an interceptor's answer in place of running. */
  abstract void answered(TypedValue answer);

  /** Whether the client has sent {@code CANCEL}. */
  boolean wasCancelled() {
    return isCancelled;
  }

  /** Whether the client has lost interest, so that waiting for a future is pointless. */
  boolean isUnwanted() {
    return isCancelled;
  }

  /** Queues the reply of a run that is over. */
  abstract void conclude(Run ended, TypedValue result, Failure failure);

  /** Goes on with a parked run, in the lane where it began. */
  final void resume(State parked) {
    synchronized (this) {
      if (state != parked) {
        return;
      }
      state = State.RESUMING;
    }
    submit(parked);
  }

  /** Ends a request that no thread is running. One that is running will end by itself. */
  private void abandon(Failure failure) {
    abandonIf(EnumSet.complementOf(EnumSet.of(State.RUNNING, State.DONE)), failure);
  }

  final void abandonIf(Set<State> states, Failure failure) {
    synchronized (this) {
      if (!states.contains(state)) {
        return;
      } else if (run.awaited() != null) {
        run.awaited().abandon();
        failure.atStep(run.position());
      }
      state = State.DONE;
    }
    finish(null, failure);
    replies.flush();
  }

  final void finish(TypedValue result, Failure failure) {
    Run ended = run;
    synchronized (this) {
      state = State.DONE;
      run = null;
    }
    try {
      conclude(ended, result, failure);
    } catch (Throwable fault) {
      replies.fail(fault);
    }
    releaseLane();
  }

  private synchronized void releaseLane() {
    if (holdsLane) {
      holdsLane = false;
      scheduler.release(header.lane);
    }
  }

  private void submit(State from) {
    try {
      if (from == State.NEW) {
        backgroundDepth = scheduler.backgroundDepth(header);
      }
      if (from == State.AWAITING) {
        scheduler.resume(header, this);
      } else {
        scheduler.submit(header, this);
      }
    } catch (Throwable refused) {
      abandon(Failure.of(refused));
    }
  }

  private void await(Awaited awaited) {
    synchronized (this) {
      state = State.AWAITING;
    }
    try {
      if (!isUnwanted()) {
        scheduler.watch(awaited, () -> resume(State.AWAITING));
      }
    } catch (Throwable thrown) {
      abandon(Failure.of(thrown));
    }
    if (isUnwanted()) {
      awaited.abandon();
      abandonIf(EnumSet.of(State.AWAITING), Run.cancelled());
    }
  }

  /** An interrupt is meant for one request, so it must not reach another on the same thread. */
  private void enter(RunRequest outer) {
    if (outer != null) {
      outer.detach();
    }
    CurrentRequest.set(this);
    attach();
  }

  private void leave(RunRequest outer) {
    CurrentRequest.set(outer);
    // At the top of the own thread, the lane decides when to flush, so that replies can share a
    // write.
    if (outer != null || !scheduler.isOnOwnThread()) {
      replies.flush();
    }
    if (outer != null) {
      outer.attach();
    }
  }

  private synchronized void attach() {
    runner = Thread.currentThread();
    isOnMain = scheduler.isOnMainThread();
    if (isCancelled) {
      rouse();
    }
  }

  /**
   * A UI toolkit does not expect interrupts, so on the main thread only our own waits are ended.
   */
  private void rouse() {
    if (isOnMain) {
      LockSupport.unpark(runner);
    } else if (runner != null) {
      runner.interrupt();
    }
  }

  private synchronized void detach() {
    runner = null;
    Thread.interrupted();
  }
}
