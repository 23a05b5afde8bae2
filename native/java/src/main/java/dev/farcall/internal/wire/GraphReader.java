package dev.farcall.internal.wire;

import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Limits;
import dev.farcall.wire.Step;
import dev.farcall.wire.Value;
import java.util.HashMap;
import java.util.Map;
import org.msgpack.value.ValueType;

/** Decodes a graph and checks it in the same pass. */
public final class GraphReader extends ValueReader {
  private static final Step.Kind[] KINDS = Step.Kind.values();
  private static final Object[] NO_VALUES = {};
  private static final int SUBCLASS_OPTIONS = 3;

  /** From this many steps on, equal names share one object, which halves the graph's size. */
  private static final int LARGE_GRAPH = 1024;

  private static final int MAX_POOLED = 4096;

  private final boolean isStream;
  private Nesting nesting;
  private int listens;

  /** Null until there is a shared value. */
  private SharedReader sharedReader;

  // Null in a small graph.
  private Map<String, String> names;
  private Map<String, Value> classes;

  public GraphReader(MessageReader in, Limits limits, References references, boolean isStream) {
    super(in, limits, references);
    this.isStream = isStream;
  }

  /** Reads the steps and, unless this is a stream, the result that follows them. */
  public Graph graph() {
    int size = in.array();
    if (size > limits.steps) {
      throw new Failure(
          Code.LIMIT_EXCEEDED,
          "The graph has " + size + " steps, and the limit is " + limits.steps + ".");
    } else if (size >= LARGE_GRAPH) {
      names = new HashMap<>();
      classes = new HashMap<>();
    }
    Step[] steps = new Step[size];
    nesting = new Nesting(this, steps);
    try {
      for (step = 0; step < size; step++) {
        Growth.check(step);
        steps[step] = readStep();
        check(steps[step]);
        nesting.place();
      }
    } catch (Failure failure) {
      throw failure.atStep(step);
    }
    nesting.end();
    step = -1;
    if (isStream && listens != 1) {
      defer(Code.INVALID_GRAPH, "A stream needs exactly one LISTEN, but has " + listens + ".");
    }
    Graph graph = nesting.graph(isStream ? null : value());
    if (graph.shared != null) {
      graph.shared.borrow(in);
    }
    return graph;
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
    nesting.use(index, false);
    return new Value.Slot((int) index);
  }

  @Override
  Value emitter() {
    return isStream ? Value.EMITTER : super.emitter();
  }

  @Override
  Object shared(boolean hasValue, int depth) {
    if (step < 0 || isStream && !nesting.isInFunction()) {
      return super.shared(hasValue, depth);
    }
    sharedReader = sharedReader == null ? new SharedReader(this, nesting) : sharedReader;
    return sharedReader.read(hasValue, depth);
  }

  private Step readStep() {
    int items = in.array();
    MessageReader.expect("A step", items, 1, Integer.MAX_VALUE);
    Step.Kind kind = KINDS[(int) in.integer("kind of step", 0, KINDS.length - 1)];
    int fixed = 1 + (kind.hasTarget ? 1 : 0) + (kind.hasName ? 1 : 0) + (hasNumber(kind) ? 1 : 0);
    boolean needsValue = kind == Step.Kind.NOTIFY || kind == Step.Kind.SUBCLASS;
    int min = fixed + (needsValue ? 1 : Math.max(kind.values, 0));
    MessageReader.expect(kind.name(), items, min, kind.values < 0 ? Integer.MAX_VALUE : min);

    Value target = kind.hasTarget ? target(kind) : null;
    String name = null;
    int number = 0;
    if (kind == Step.Kind.CONSTRUCT && in.peek() == ValueType.ARRAY) {
      target = taggedTarget(true);
    } else if ((kind == Step.Kind.GET || kind == Step.Kind.SET) && in.peek() == ValueType.INTEGER) {
      number = index();
    } else {
      name = kind.hasName ? name() : null;
      number = hasNumber(kind) ? number(kind) : 0;
    }
    Object[] values = items == fixed ? NO_VALUES : new Object[items - fixed];
    for (int i = 0; i < values.length; i++) {
      values[i] = value();
    }
    return new Step(kind, target, name, number, values);
  }

  private static boolean hasNumber(Step.Kind kind) {
    return kind == Step.Kind.REFERENCE
        || kind == Step.Kind.NEXT
        || kind == Step.Kind.LAMBDA
        || kind == Step.Kind.PARAMETER
        || kind == Step.Kind.SUBCLASS;
  }

  private int number(Step.Kind kind) {
    if (kind == Step.Kind.REFERENCE) {
      return in.bool() ? 1 : 0;
    } else if (kind == Step.Kind.NEXT) {
      return (int) Math.min(limits.steps, in.integer("count", 1, Long.MAX_VALUE));
    } else if (kind == Step.Kind.SUBCLASS) {
      return (int) in.integer("set of options", 0, SUBCLASS_OPTIONS);
    }
    return kind == Step.Kind.LAMBDA ? arity() : (int) in.integer("parameter", 0, Integer.MAX_VALUE);
  }

  private int index() {
    long index = in.integer();
    if (index != (int) index) {
      defer(Code.BAD_ARGUMENT, "An index is an int in Java, which cannot hold " + index + ".");
    }
    return (int) index;
  }

  private String name() {
    String name = in.string();
    return pooled(names, name, name);
  }

  private Value target(Step.Kind kind) {
    if (kind == Step.Kind.PARAMETER) {
      long lambda = in.integer();
      nesting.use(lambda, true);
      return new Value.Slot((int) lambda);
    } else if (kind == Step.Kind.REFERENCE && in.skipNil()) {
      return null;
    }
    return in.peek() == ValueType.INTEGER ? slot(in.integer()) : taggedTarget(false);
  }

  private Value taggedTarget(boolean mayBeSlot) {
    int tag =
        in.peek() == ValueType.ARRAY && in.array() == 2
            ? (int) in.integer("value tag", 0, Protocol.SHARED)
            : -1;
    if (tag == Protocol.CLASS) {
      Value.Named named = (Value.Named) single(tag);
      return pooled(classes, named.name, named);
    } else if (tag == Protocol.HANDLE
        || tag == Protocol.EXPOSED
        || tag == Protocol.SLOT && mayBeSlot) {
      return (Value) single(tag);
    }
    throw Failure.invalid(
        "A target must be a slot number, a class, a handle or an exposed object.");
  }

  private void check(Step read) {
    if (read.kind == Step.Kind.FILL
        && !(read.values[0] instanceof Value.Items && ((Value.Items) read.values[0]).isMap)) {
      defer(Code.INVALID_GRAPH, "FILL needs a map.");
    } else if (read.kind == Step.Kind.LISTEN) {
      listens++;
      if (!isStream || !nesting.isAtTop()) {
        defer(Code.INVALID_GRAPH, "LISTEN belongs in a stream, outside any loop or function.");
      }
    }
  }

  private static <T> T pooled(Map<String, T> pool, String key, T value) {
    if (pool == null) {
      return value;
    } else if (pool.size() < MAX_POOLED) {
      pool.putIfAbsent(key, value);
    }
    return pool.getOrDefault(key, value);
  }
}
