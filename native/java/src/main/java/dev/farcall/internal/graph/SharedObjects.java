package dev.farcall.internal.graph;

import dev.farcall.internal.reflect.convert.Changes;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.Literal;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.SharedBuffer;
import dev.farcall.internal.wire.SharedValues;
import dev.farcall.wire.Value;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** The Java objects that stand for one run's shared values, and what native code did to them. */
public final class SharedObjects {
  private final Scope scope;
  private final SharedValues shared;

  /** The lists and maps that a step has used. Each remembers the objects that it has built. */
  private final Map<Value.Items, TypedValue> literals = new IdentityHashMap<>();

  /** The number of each such object. Null until the run is over and somebody asks. */
  private Map<Object, Integer> built;

  SharedObjects(Scope scope, SharedValues shared) {
    this.scope = scope;
    this.shared = shared;
  }

  /** What native code has written into buffers. */
  public List<Change> changedBuffers() {
    // The client's arrays hold its last writes even if the run did not get as far.
    shared.reach(Integer.MAX_VALUE);
    List<Change> changes = new ArrayList<>();
    for (int number = 0; number < shared.size(); number++) {
      if (shared.get(number) instanceof SharedBuffer) {
        SharedBuffer buffer = (SharedBuffer) shared.get(number);
        int first = buffer.firstChange();
        if (first >= 0) {
          changes.add(new Change(number, first, TypedValue.of(buffer.changesFrom(first))));
        }
      }
    }
    return changes;
  }

  /** The new contents of the lists and maps that native code has changed. */
  public List<Change> changedContainers() {
    List<Change> changes = new ArrayList<>();
    for (int number = 0; number < shared.size(); number++) {
      TypedValue literal = literals.get(shared.get(number));
      TypedValue content = literal == null ? null : Changes.of(scope, literal);
      if (content != null) {
        changes.add(new Change(number, 0, content));
      }
    }
    return changes;
  }

  /** The shared value that an object stands for, or -1. */
  public int numberOf(Object object) {
    if (built == null) {
      built = new IdentityHashMap<>();
      for (Map.Entry<Value.Items, TypedValue> entry : literals.entrySet()) {
        for (Object made : ((Literal) entry.getValue().value).built()) {
          built.put(made, shared.numberOf(entry.getKey()));
        }
      }
    }
    return built.getOrDefault(object, shared.numberOf(object));
  }

  public void close() {
    shared.close();
  }

  boolean isShared(Object value) {
    return shared.numberOf(value) >= 0;
  }

  TypedValue literal(Value.Items items, ObjectMap objects) {
    TypedValue literal = literals.get(items);
    if (literal == null) {
      literal = TypedValue.shared(items.isMap, objects.resolveAll(items.items));
      literals.put(items, literal);
    }
    return literal;
  }

  /** One entry of {@code WRITTEN}. */
  public static final class Change {
    public final int number;
    public final int offset;
    public final TypedValue content;

    Change(int number, int offset, TypedValue content) {
      this.number = number;
      this.offset = offset;
      this.content = content;
    }
  }
}
