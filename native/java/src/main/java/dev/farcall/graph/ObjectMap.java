package dev.farcall.graph;

import dev.farcall.reflect.Callback;
import dev.farcall.reflect.Calls;
import dev.farcall.reflect.Casts;
import dev.farcall.reflect.Scope;
import dev.farcall.reflect.Typed;
import dev.farcall.wire.Value;
import java.util.Date;

/** The slots of one run, and what the values in its steps mean. */
public final class ObjectMap {
  private static final Typed[] NONE = {};

  private final Scope scope;
  private final Exposed exposed;
  private final Callback emitter;
  private final Typed[] slots;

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
    this.slots = new Typed[size];
  }

  Typed get(int slot) {
    return slots[slot];
  }

  void put(int slot, Typed value) {
    slots[slot] = value;
  }

  Typed[] resolveAll(Object[] values) {
    Typed[] resolved = values.length == 0 ? NONE : new Typed[values.length];
    for (int i = 0; i < values.length; i++) {
      resolved[i] = resolve(values[i]);
    }
    return resolved;
  }

  public Typed resolve(Object value) {
    if (!(value instanceof Value)) {
      return Typed.written(repeats ? fresh(value) : value);
    } else if (value instanceof Value.Slot) {
      return get(((Value.Slot) value).index);
    } else if (value instanceof Value.Named) {
      Value.Named named = (Value.Named) value;
      return named.isClass
          ? Typed.ofClass(scope.classes.find(named.name))
          : exposed.find(scope.policy, named.name);
    } else if (value instanceof Value.Held) {
      Object held = ((Value.Held) value).object;
      return held instanceof Typed ? (Typed) held : Typed.of(held);
    } else if (value instanceof Value.Items) {
      return Typed.literal(((Value.Items) value).isMap, resolveAll(((Value.Items) value).items));
    } else if (value instanceof Value.Cast) {
      return Casts.cast(scope, ((Value.Cast) value).type, resolve(((Value.Cast) value).value));
    }
    return Typed.of(emitter);
  }

  private static Object fresh(Object value) {
    if (value instanceof Date) {
      return ((Date) value).clone();
    }
    return value != null && value.getClass().isArray() ? Calls.copy(value) : value;
  }
}
