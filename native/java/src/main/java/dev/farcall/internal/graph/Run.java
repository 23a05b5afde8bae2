package dev.farcall.internal.graph;

import dev.farcall.internal.platform.Heap;
import dev.farcall.internal.reflect.convert.Changes;
import dev.farcall.internal.reflect.convert.Conversions;
import dev.farcall.internal.reflect.convert.Elements;
import dev.farcall.internal.reflect.invoke.Invoker;
import dev.farcall.internal.reflect.members.KotlinSupport;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.Graph;
import dev.farcall.internal.wire.Growth;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Step;
import dev.farcall.wire.Value;
import java.util.BitSet;
import java.util.function.Consumer;

/**
 * One run of a graph, or one call of a recorded function's body. It is a state machine rather than
 * a recursion, so that it can park at any step, in a loop too, and go on later. One thread advances
 * it at a time.
 */
public final class Run implements Consumer<Object> {
  /** Why {@link #advance} returned. */
  public enum Pause {
    FINISHED,
    AWAITING,
    LISTENING
  }

  private final Scope scope;
  private final Graph graph;
  private final ObjectMap objects;

  /** Null unless the client asked for one. */
  private final Trace trace;

  /** The innermost open loop, or null. */
  private Loop loop;

  private int next;

  /** The steps before this one are done for good. Other threads may read their slots. */
  private volatile int completed;

  /** Counts the steps taken, for the checks on memory. */
  private int taken;

  /** In a recorded function, the request that its thread is running, if any. */
  private CurrentRequest.Running caller;

  /** The member that the latest step chose. */
  private Object chosen;

  private Awaited awaited;

  /** The slots that a suspend function filled; null while there are none. */
  private BitSet suspended;

  private TypedValue value;
  private volatile boolean isCancelled;

  public Run(Scope scope, Graph graph, ObjectMap objects, Trace trace) {
    this.scope = scope;
    this.graph = graph;
    this.objects = objects;
    this.trace = trace;
  }

  /** Runs steps until the graph ends or must wait. Throws only {@link Failure}. */
  public Pause advance() {
    try {
      if (awaited != null) {
        finishAwait();
      }
      while (next < graph.end()) {
        if (isCancelled()) {
          throw cancelled();
        }
        Growth.check(taken++);
        Pause pause = step(graph.step(next));
        if (pause != null) {
          return pause;
        }
      }
      value = objects.resolve(graph.result);
      return Pause.FINISHED;
    } catch (Throwable caught) {
      Heap.makeRoomToReport(caught);
      // Native code reports an interrupt in many ways, and after a cancel they all mean that.
      throw (isCancelled() ? cancelled() : Failure.of(caught))
          .atStep(next < graph.end() ? next : -1);
    }
  }

  /** Runs a function's body, which cannot park. The request is null on a thread of the app's. */
  TypedValue call(CurrentRequest.Running request) {
    caller = request;
    next = graph.first + 1;
    objects.repeats = true;
    try {
      if (advance() == Pause.FINISHED) {
        return value;
      }
    } finally {
      if (trace != null) {
        trace.end(null);
      }
    }
    awaited.abandon();
    throw new Failure(
            Code.BAD_ARGUMENT,
            "A recorded function answers at once, so it cannot wait for a suspend function.")
        .atStep(next);
  }

  /** The result once finished, or the source while listening. */
  public TypedValue value() {
    return value;
  }

  /** What to wait for before advancing again. */
  public Awaited awaited() {
    return awaited;
  }

  /** The step that is running or parked, or that will run next. */
  public int position() {
    return next;
  }

  /**
   * What {@code RETAIN} would give for a slot, or null if its step is not done. Any thread may ask.
   */
  public TypedValue kept(int slot) {
    return slot < completed ? objects.get(slot).retain() : null;
  }

  /** Null if the graph shares no values. */
  public SharedObjects shared() {
    return objects.shared;
  }

  /** Skips the steps that have not begun. Any thread may call it. */
  public void cancel() {
    isCancelled = true;
  }

  public static Failure cancelled() {
    return new Failure(Code.CANCELLED, "The request was cancelled.");
  }

  /** Hears which member a step chose. */
  @Override
  public void accept(Object member) {
    chosen = member;
    if (trace != null) {
      trace.chose(member);
    }
  }

  private boolean isCancelled() {
    return isCancelled || caller != null && caller.isCancelled();
  }

  private Pause step(Step step) throws ReflectiveOperationException {
    if (trace != null) {
      trace.begin(next);
    }
    TypedValue target = step.target == null ? null : objects.resolve(step.target);
    RepeatedCall repeated = loop == null ? null : loop.calls[next - loop.start];
    if (repeated != null && repeated.takes(target)) {
      accept(repeated.signature);
      return complete(repeated.call(target));
    }
    TypedValue[] values = objects.resolveAll(step.values);
    switch (step.kind) {
      case AWAIT:
        return Awaited.isFuture(target.value) ? await(target) : awaitOther(step, target);
      case LISTEN:
        value = TypedValue.of(Conversions.toObject(scope, values[0]));
        finish(TypedValue.VOID);
        return Pause.LISTENING;
      case LAMBDA:
        define(graph.bodyOf(next));
        return null;
      case EACH:
        enter(Operations.elements(scope, target, "each()"));
        return null;
      case REPEAT:
        enter(null);
        return null;
      case WHILE:
        test(values[0]);
        return null;
      case COLLECT:
        loop.items.add(
            Conversions.row(
                objects.shared == null ? values[0] : Changes.applied(scope, values[0])));
        if (trace != null) {
          trace.end(values[0]);
          trace.begin(loop.start);
        }
        if (objects.shared != null) {
          objects.shared.endRound();
        }
        turn();
        return null;
      default:
        return complete(evaluate(step, target, values));
    }
  }

  private TypedValue evaluate(Step step, TypedValue target, TypedValue[] values)
      throws ReflectiveOperationException {
    chosen = null;
    TypedValue result = Operations.evaluate(scope, step, target, values, this);
    if (loop != null && loop.items.isEmpty()) {
      loop.calls[next - loop.start] = RepeatedCall.of(step, target, chosen);
    }
    return result;
  }

  /** Ends a step with its result, or parks until the suspend function that it called has one. */
  private Pause complete(TypedValue result) {
    if (!result.isSuspended()) {
      finish(result);
      return null;
    }
    suspended = suspended == null ? new BitSet() : suspended;
    suspended.set(next);
    return await(result);
  }

  private Pause await(TypedValue future) {
    awaited = new Awaited(scope, future);
    if (!awaited.settleNow()) {
      return Pause.AWAITING;
    }
    finishAwait();
    return null;
  }

  /** Kotlin's futures: a Deferred, or a suspend function's result, which is awaited already. */
  private Pause awaitOther(Step step, TypedValue target) throws ReflectiveOperationException {
    if (KotlinSupport.INSTANCE.isDeferred(target.value)) {
      return complete(Invoker.invoke(scope, target, "await", new TypedValue[0], this));
    }
    boolean isOutcome =
        suspended != null
            && step.target instanceof Value.Slot
            && suspended.get(((Value.Slot) step.target).index);
    return isOutcome ? complete(target) : await(target);
  }

  private void finish(TypedValue result) {
    if (trace != null) {
      trace.end(result);
    }
    objects.put(next++, result);
    if (loop == null && graph.captured == null) {
      completed = next;
    }
  }

  private void finishAwait() {
    Awaited settled = awaited;
    awaited = null;
    finish(settled.outcome());
  }

  /** Steps over a function's body, and leaves the function in the slot of its COLLECT. */
  private void define(Graph body) {
    TypedValue function = TypedValue.of(new RecordedFunction(scope, body, objects, trace));
    next = body.end();
    if (trace != null) {
      trace.end(function);
      trace.begin(next);
    }
    finish(function);
  }

  private void enter(Elements elements) {
    loop = new Loop(loop, next, graph.endOfLoop(next), elements, scope.limits.steps);
    objects.repeats = true;
    if (objects.shared != null) {
      objects.shared.enterLoop();
    }
    turn();
  }

  /** Goes back to the loop's first step for another round, unless its elements are used up. */
  private void turn() {
    next = loop.start;
    TypedValue element = loop.next();
    if (element != null) {
      finish(element);
      return;
    }
    if (trace != null) {
      trace.retract();
    }
    leave();
  }

  private void test(TypedValue condition) {
    if (loop.goesOn(condition)) {
      finish(TypedValue.VOID);
      return;
    }
    if (trace != null) {
      trace.end(TypedValue.VOID);
    }
    leave();
  }

  /** Goes on past the loop's COLLECT, whose slot gets the list. That is not one of its runs. */
  private void leave() {
    next = graph.endOfLoop(loop.start);
    if (trace != null) {
      trace.resume(next);
    }
    TypedValue list = Conversions.collected(scope, loop.items);
    loop = loop.outer;
    if (objects.shared != null) {
      objects.shared.leaveLoop();
    }
    objects.repeats = loop != null || graph.captured != null;
    finish(list);
  }
}
