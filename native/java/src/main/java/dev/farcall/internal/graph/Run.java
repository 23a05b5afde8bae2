package dev.farcall.internal.graph;

import dev.farcall.internal.reflect.convert.Conversions;
import dev.farcall.internal.reflect.convert.Elements;
import dev.farcall.internal.reflect.convert.Filler;
import dev.farcall.internal.reflect.convert.Snapshot;
import dev.farcall.internal.reflect.invoke.Fields;
import dev.farcall.internal.reflect.invoke.Invoker;
import dev.farcall.internal.reflect.members.KotlinSupport;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.Graph;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Step;
import dev.farcall.wire.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/**
 * One run of a graph. It is a state machine rather than a recursion, so that it can park at any
 * step, in a loop too, and go on later. One thread advances it at a time.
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
      while (next < graph.steps.length) {
        if (isCancelled) {
          throw cancelled();
        }
        Pause pause = step(graph.steps[next]);
        if (pause != null) {
          return pause;
        }
      }
      value = objects.resolve(graph.result);
      return Pause.FINISHED;
    } catch (Throwable caught) {
      // Native code reports an interrupt in many ways, and after a cancel they all mean that.
      throw (isCancelled ? cancelled() : Failure.of(caught))
          .atStep(next < graph.steps.length ? next : -1);
    }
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

  /** What {@code RETAIN} would give for each of these slots whose step has completed. */
  public List<TypedValue> kept(int[] slots) {
    List<TypedValue> kept = new ArrayList<>();
    for (int slot : slots) {
      if (slot < next && objects.get(slot) != null) {
        kept.add(objects.get(slot).retain());
      }
    }
    return kept;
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
    if (trace != null) {
      trace.chose(member);
    }
  }

  private Pause step(Step step) throws ReflectiveOperationException {
    if (trace != null) {
      trace.begin(next);
    }
    TypedValue target = step.target == null ? null : objects.resolve(step.target);
    TypedValue[] values = objects.resolveAll(step.values);
    switch (step.kind) {
      case AWAIT:
        return Awaited.isFuture(target.value) ? await(target) : awaitOther(step, target);
      case LISTEN:
        value = TypedValue.of(Conversions.toObject(scope, values[0]));
        finish(TypedValue.VOID);
        return Pause.LISTENING;
      case EACH:
        loop = new Loop(loop, next, elements(target));
        turn();
        return null;
      case COLLECT:
        loop.items.add(values[0]);
        if (trace != null) {
          trace.end(values[0]);
          trace.begin(loop.each);
        }
        turn();
        return null;
      default:
        return complete(evaluate(step, target, values));
    }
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
    awaited = new Awaited(scope.policy, future);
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

  private TypedValue evaluate(Step step, TypedValue target, TypedValue[] values)
      throws ReflectiveOperationException {
    switch (step.kind) {
      case INVOKE:
        return Invoker.invoke(scope, target, step.name, values, this);
      case CONSTRUCT:
        return Invoker.construct(scope, step.name, values, this);
      case GET:
        return Fields.get(scope, target, step.name, this);
      case SET:
        Fields.set(scope, target, step.name, values[0], this);
        return TypedValue.VOID;
      case FILL:
        return Filler.fill(scope, step.name, values[0]);
      case RETAIN:
        return target.retain();
      case SNAPSHOT:
        return Snapshot.of(scope, target);
      case LOOKUP:
        return Fields.lookup(scope, step.name, this);
      default:
        return TypedValue.of(new Completion());
    }
  }

  private void finish(TypedValue result) {
    if (trace != null) {
      trace.end(result);
    }
    objects.put(next++, result);
  }

  private void finishAwait() {
    Awaited settled = awaited;
    awaited = null;
    finish(settled.outcome());
  }

  private Elements elements(TypedValue target) {
    Elements elements = Elements.of(scope.policy, target.receiver("each()"));
    if (elements == null) {
      throw new Failure(
          Code.BAD_ARGUMENT,
          "each() needs an array, Iterable, Map, Iterator, Enumeration or Stream, but got "
              + target.typeName()
              + ".");
    }
    return elements;
  }

  /** Goes back to the loop's EACH for the next element, or on past its COLLECT. */
  private void turn() {
    next = loop.each;
    TypedValue element = loop.elements.next();
    if (element != null) {
      if (loop.items.size() >= scope.limits.steps) {
        throw new Failure(
            Code.LIMIT_EXCEEDED,
            "each() has more than "
                + scope.limits.steps
                + " elements. Limit the source, or read it as a stream.");
      }
      objects.repeats = true;
      finish(element);
      return;
    }
    next = graph.endOfLoop(loop.each);
    if (trace != null) {
      trace.closeLoop(next);
    }
    TypedValue list = Conversions.collected(scope, loop.items);
    loop = loop.outer;
    objects.repeats = loop != null;
    finish(list);
  }

  private static final class Loop {
    final Loop outer;
    final int each;
    final Elements elements;
    final List<TypedValue> items = new ArrayList<>();

    Loop(Loop outer, int each, Elements elements) {
      this.outer = outer;
      this.each = each;
      this.elements = elements;
    }
  }
}
