package dev.farcall.internal.wire;

import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Limits;
import dev.farcall.wire.Step;
import dev.farcall.wire.Value;
import java.util.ArrayDeque;
import java.util.Deque;
import org.msgpack.value.ValueType;

/** Decodes a graph and checks it in the same pass. */
public final class GraphReader extends ValueReader {
  private static final Step.Kind[] KINDS = Step.Kind.values();
  private static final Object[] NO_VALUES = {};
  private static final int NO_LOOP = -1;

  private final boolean isStream;

  /** For each slot, the {@code EACH} of the innermost loop that it lies in. */
  private int[] loopOf;

  /** For each {@code EACH}, its {@code COLLECT}; 0 while the loop is open. */
  private int[] loopEnds;

  private final Deque<Integer> outerLoops = new ArrayDeque<>(0);
  private int loop = NO_LOOP;
  private int slots;
  private int listens;

  public GraphReader(MessageReader in, Limits limits, References references, boolean isStream) {
    super(in, limits, references);
    this.isStream = isStream;
  }

  /** Reads the steps and, unless this is a stream, the result that follows them. */
  public Graph graph() {
    int count = in.array();
    if (count > limits.steps) {
      throw new Failure(
          Code.LIMIT_EXCEEDED,
          "The graph has " + count + " steps, and the limit is " + limits.steps + ".");
    }
    Step[] steps = new Step[count];
    loopOf = new int[count];
    loopEnds = new int[count];
    try {
      for (step = 0; step < count; step++) {
        steps[step] = readStep();
        place(steps[step].kind);
        slots++;
      }
    } catch (Failure failure) {
      throw failure.atStep(step);
    }
    if (loop != NO_LOOP) {
      step = loop;
      defer(Code.INVALID_GRAPH, "EACH has no COLLECT.");
    }
    step = -1;
    if (isStream && listens != 1) {
      defer(Code.INVALID_GRAPH, "A stream needs exactly one LISTEN, but has " + listens + ".");
    }
    return new Graph(steps, loopEnds, isStream ? null : value());
  }

  /** Reads the slots that a run is to keep as handles. Call it after {@link #graph}. */
  public int[] keep() {
    int[] keep = new int[in.array()];
    for (int i = 0; i < keep.length; i++) {
      keep[i] = ((Value.Slot) slot(in.integer())).index;
      if (i > 0 && keep[i] <= keep[i - 1]) {
        defer(Code.INVALID_GRAPH, "The slots to keep must ascend.");
      }
    }
    return keep;
  }

  @Override
  Value slot(long index) {
    if (index < 0 || index >= slots) {
      defer(Code.INVALID_GRAPH, "Slot " + index + " is not the result of an earlier step.");
    } else if (loopOf[(int) index] != NO_LOOP && loopEnds[loopOf[(int) index]] != 0) {
      defer(
          Code.INVALID_GRAPH,
          "Slot " + index + " lies in a loop that has ended. Return it from the body of each().");
    }
    return new Value.Slot((int) index);
  }

  @Override
  Value emitter() {
    return isStream ? Value.EMITTER : super.emitter();
  }

  private Step readStep() {
    int count = in.array();
    MessageReader.expect("A step", count, 1, Integer.MAX_VALUE);
    Step.Kind kind = KINDS[(int) in.integer("kind of step", 0, KINDS.length - 1)];
    int fixed = 1 + (kind.hasTarget ? 1 : 0) + (kind.hasName ? 1 : 0);
    int min = fixed + Math.max(kind.values, 0);
    MessageReader.expect(kind.name(), count, min, kind.values < 0 ? Integer.MAX_VALUE : min);
    Value target = kind.hasTarget ? target() : null;
    String name = kind.hasName ? in.string() : null;
    Object[] values = count == fixed ? NO_VALUES : new Object[count - fixed];
    for (int i = 0; i < values.length; i++) {
      values[i] = value();
    }
    if (kind == Step.Kind.FILL
        && !(values[0] instanceof Value.Items && ((Value.Items) values[0]).isMap)) {
      defer(Code.INVALID_GRAPH, "FILL needs a map.");
    }
    return new Step(kind, target, name, values);
  }

  private Value target() {
    if (in.peek() == ValueType.INTEGER) {
      return slot(in.integer());
    }
    int tag =
        in.peek() == ValueType.ARRAY && in.array() == 2
            ? (int) in.integer("value tag", 0, Protocol.EMITTER)
            : -1;
    if (tag != Protocol.CLASS && tag != Protocol.HANDLE && tag != Protocol.EXPOSED) {
      throw Failure.invalid(
          "A target must be a slot number, a class, a handle or an exposed object.");
    }
    return (Value) single(tag);
  }

  private void place(Step.Kind kind) {
    if (kind == Step.Kind.EACH) {
      outerLoops.push(loop);
      loop = step;
    } else if (kind == Step.Kind.COLLECT && loop == NO_LOOP) {
      defer(Code.INVALID_GRAPH, "COLLECT has no EACH.");
    } else if (kind == Step.Kind.COLLECT) {
      loopEnds[loop] = step;
      loop = outerLoops.pop();
    } else if (kind == Step.Kind.LISTEN) {
      listens++;
      if (!isStream || loop != NO_LOOP) {
        defer(Code.INVALID_GRAPH, "LISTEN belongs in a stream, outside any loop.");
      }
    }
    loopOf[step] = loop;
  }
}
