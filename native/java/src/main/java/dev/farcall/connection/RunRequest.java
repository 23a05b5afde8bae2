package dev.farcall.connection;

import dev.farcall.graph.Awaited;
import dev.farcall.graph.ObjectMap;
import dev.farcall.graph.Run;
import dev.farcall.graph.Trace;
import dev.farcall.reflect.Callback;
import dev.farcall.reflect.Typed;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Graph;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** A graph on its way through a lane: queued, running, parked, queued again, and at last done. */
abstract class RunRequest extends Request implements Runnable {
  /** Guarded by this request's lock. Whoever moves it to DONE sends the reply. */
  enum State {
    NEW,
    RUNNING,
    AWAITING,
    LISTENING,
    RESUMING,
    DONE
  }

  /** The innermost request that each thread is running. */
  private static final ThreadLocal<RunRequest> CURRENT = new ThreadLocal<>();

  State state = State.NEW;

  /** Null once done, so that nothing in the object map outlives the reply. */
  Run run;

  private final int lane;
  private final long within;

  /** The thread to interrupt. Null while that thread runs a request nested in this one. */
  private Thread runner;

  private boolean isOnMain;
  private volatile boolean isCancelled;

  RunRequest(Connection connection, long id, String kind, Graph graph, int lane, long within) {
    super(connection, id, kind, graph);
    this.lane = lane;
    this.within = within;
  }

  static boolean isCurrentCancelled() {
    RunRequest current = CURRENT.get();
    return current != null && current.isCancelled;
  }

  /** The id of the innermost request that this thread is running, or 0. */
  static long currentId() {
    RunRequest current = CURRENT.get();
    return current == null ? 0 : current.id;
  }

  final void prepare(Graph graph, Callback emitter, Trace trace) {
    Environment environment = connection.environment;
    ObjectMap objects =
        new ObjectMap(environment.scope, environment.exposed, emitter, graph.steps.length);
    run = new Run(environment.scope, graph, objects, trace);
  }

  @Override
  final void start() {
    if (lane == Lanes.OWN) {
      connection.lanes.own.hold();
    }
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

  @Override
  public final void run() {
    synchronized (this) {
      if (state == State.DONE) {
        return;
      }
      state = State.RUNNING;
    }
    RunRequest outer = CURRENT.get();
    Run.Pause pause = null;
    Typed answer = null;
    Failure failure = null;
    enter(outer);
    try {
      if (outer != null) {
        Threads.requireStack();
      }
      answer = intercept();
      pause = answer == null ? run.advance() : null;
    } catch (Throwable thrown) {
      failure = Failure.of(thrown);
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

  /** Parks at {@code LISTEN}, which only a stream has. */
  abstract void listen(Object source);

  /** Takes an interceptor's answer in place of running. */
  abstract void answered(Typed answer);

  /** Whether the client has lost interest, so that waiting for a future is pointless. */
  boolean isUnwanted() {
    return isCancelled;
  }

  /** Queues the reply of a run that is over. */
  abstract void conclude(Run ended, Typed result, Failure failure);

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
    connection.outbox.flush();
  }

  final void finish(Typed result, Failure failure) {
    Run ended = run;
    synchronized (this) {
      state = State.DONE;
      run = null;
    }
    conclude(ended, result, failure);
    if (lane == Lanes.OWN) {
      connection.lanes.own.release();
    }
  }

  private void submit(State from) {
    try {
      if (from == State.AWAITING) {
        connection.lanes.resume(lane, within, this);
      } else {
        connection.lanes.submit(lane, within, this);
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
      awaited.watch(connection.environment.pool(), () -> resume(State.AWAITING));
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
    CURRENT.set(this);
    attach();
  }

  private void leave(RunRequest outer) {
    CURRENT.set(outer);
    // At the top of the own thread, the lane decides when to flush, so that replies can share a
    // write.
    if (outer != null || !connection.lanes.own.isCurrent()) {
      connection.outbox.flush();
    }
    if (outer != null) {
      outer.attach();
    }
  }

  private synchronized void attach() {
    runner = Thread.currentThread();
    isOnMain = connection.environment.isOnMainThread();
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
