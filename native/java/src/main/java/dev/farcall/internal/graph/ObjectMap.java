package dev.farcall.internal.graph;

import dev.farcall.internal.reflect.convert.Callback;
import dev.farcall.internal.reflect.convert.Casts;
import dev.farcall.internal.reflect.invoke.Invoker;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.wire.Value;
import java.util.Date;

/** The slots of one run, and what the values in its steps mean. */
public final class ObjectMap {
  private static final TypedValue[] NONE = {};

  private final Scope scope;
  private final Exposed exposed;
  private final Callback emitter;
  private final TypedValue[] slots;

  /** Within a loop a value is used many times, and each use must get its own array or date. */
  boolean repeats;

  /**
   * Makes an empty map.
   *
   * @param emitter null outside a stream
   */
  public ObjectMap(Scope scope, Exposed exposed, Callback emitter, int size) {
    this.scope = scope;
    this.exposed = exposed;
    this.emitter = emitter;
    this.slots = new TypedValue[size];
  }

  TypedValue get(int slot) {
    return slots[slot];
  }

  void put(int slot, TypedValue value) {
    slots[slot] = value;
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
      return TypedValue.written(repeats ? fresh(value) : value);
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
      return TypedValue.literal(
          ((Value.Items) value).isMap, resolveAll(((Value.Items) value).items));
    } else if (value instanceof Value.Cast) {
      return Casts.cast(scope, ((Value.Cast) value).type, resolve(((Value.Cast) value).value));
    }
    return TypedValue.of(emitter);
  }

  private static Object fresh(Object value) {
    if (value instanceof Date) {
      return ((Date) value).clone();
    }
    return value != null && value.getClass().isArray() ? Invoker.copy(value) : value;
  }
}
