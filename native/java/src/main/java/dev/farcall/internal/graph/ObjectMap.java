package dev.farcall.internal.graph;

import dev.farcall.internal.reflect.convert.Callback;
import dev.farcall.internal.reflect.convert.Casts;
import dev.farcall.internal.reflect.invoke.Invoker;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.Graph;
import dev.farcall.wire.Value;
import java.util.Arrays;
import java.util.Date;
import java.util.IdentityHashMap;
import java.util.Map;

/**
 * The slots of one run or of one call of a recorded function, and what the values in its steps
 * mean.
 */
public final class ObjectMap {
  private static final TypedValue[] NONE = {};

  private final Scope scope;
  private final Exposed exposed;
  private final Callback emitter;
  private final Graph graph;
  private final TypedValue[] slots;

  /** In a recorded function, the values of the slots that it captured. */
  private final TypedValue[] captured;

  /** In a recorded function that has shared values, the arrays that it captured. */
  private final Map<Object, Object> arrays;

  /** Null if the graph shares no values. */
  final SharedObjects shared;

  /** In a loop or function a value is used many times, and each use gets its own array or date. */
  boolean repeats;

  /**
   * Makes an empty map.
   *
   * @param emitter null outside a stream
   */
  public ObjectMap(Scope scope, Exposed exposed, Callback emitter, Graph graph) {
    this(scope, exposed, emitter, graph, NONE, null);
  }

  private ObjectMap(
      Scope scope,
      Exposed exposed,
      Callback emitter,
      Graph graph,
      TypedValue[] captured,
      Map<Object, Object> arrays) {
    this.scope = scope;
    this.exposed = exposed;
    this.emitter = emitter;
    this.graph = graph;
    this.slots = new TypedValue[graph.steps.length];
    this.captured = captured;
    this.arrays = arrays;
    this.shared = graph.shared == null ? null : new SharedObjects(scope, graph.shared, arrays);
  }

  /**
   * An empty map for a function's body, which holds only the slots and arrays that the body uses.
   */
  ObjectMap capture(Graph body) {
    TypedValue[] values = new TypedValue[body.captured.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = get(body.captured[i]);
    }
    Map<Object, Object> used = body.shared == null ? null : new IdentityHashMap<>();
    if (used != null) {
      body.shared.captured().forEach(written -> used.put(written, shared.array(written)));
    }
    return new ObjectMap(scope, exposed, emitter, body, values, used);
  }

  /** An empty map with the same captured slots. */
  ObjectMap forCall() {
    return new ObjectMap(scope, exposed, emitter, graph, captured, arrays);
  }

  TypedValue get(int slot) {
    return slot >= graph.first
        ? slots[slot - graph.first]
        : captured[Arrays.binarySearch(graph.captured, slot)];
  }

  void put(int slot, TypedValue value) {
    slots[slot - graph.first] = value;
  }

  TypedValue[] resolveAll(Object[] values) {
    TypedValue[] resolved = values.length == 0 ? NONE : new TypedValue[values.length];
    for (int i = 0; i < values.length; i++) {
      resolved[i] = resolve(values[i]);
    }
    return resolved;
  }

  public TypedValue resolve(Object value) {
    if (!(value instanceof Value)) {
      return TypedValue.written(repeats || shared != null ? fresh(value) : value);
    } else if (value instanceof Value.Slot) {
      return get(((Value.Slot) value).index);
    } else if (value instanceof Value.Named) {
      Value.Named named = (Value.Named) value;
      return named.isClass
          ? TypedValue.ofClass(scope.classes.find(named.name))
          : exposed.find(scope.policy, named.name);
    } else if (value instanceof Value.Held) {
      Object held = ((Value.Held) value).object;
      return held instanceof TypedValue ? (TypedValue) held : TypedValue.of(held);
    } else if (value instanceof Value.Items) {
      Value.Items items = (Value.Items) value;
      return isShared(items)
          ? shared.literal(items, this)
          : TypedValue.literal(items.isMap, resolveAll(items.items));
    } else if (value instanceof Value.Cast) {
      return Casts.cast(scope, ((Value.Cast) value).type, resolve(((Value.Cast) value).value));
    }
    return TypedValue.of(emitter);
  }

  private boolean isShared(Object value) {
    return shared != null && shared.isShared(value);
  }

  private Object fresh(Object value) {
    if (value == null || !value.getClass().isArray()) {
      return repeats && value instanceof Date ? ((Date) value).clone() : value;
    }
    return isShared(value) ? shared.array(value) : repeats ? Invoker.copy(value) : value;
  }
}
