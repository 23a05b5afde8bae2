package dev.farcall.wire;

import java.util.Locale;

/** One step of a graph. Its result goes to the slot with its own index. */
public final class Step {
  /** The kinds of step, in the order of their numbers, each with its usual form on the wire. */
  public enum Kind {
    INVOKE(true, true, -1),
    CONSTRUCT(false, true, -1),
    GET(true, true, 0),
    SET(true, true, 1),
    FILL(false, true, 1),
    RETAIN(true, false, 0),
    SNAPSHOT(true, false, 0),
    AWAIT(true, false, 0),
    EACH(true, false, 0),
    COLLECT(false, false, 1),
    LOOKUP(false, true, 0),
    COMPLETION(false, false, 0),
    LISTEN(false, false, 1),
    REFERENCE(true, true, 0),
    ITERATE(true, false, 0),
    NEXT(true, false, 0),
    LAMBDA(false, false, 0),
    PARAMETER(true, false, 0),
    NOTIFY(false, false, -1),
    REPEAT(false, false, 0),
    WHILE(false, false, 1),
    SUBCLASS(false, true, -1),
    SUPER(true, true, -1);

    public final boolean hasTarget;
    public final boolean hasName;

    /** How many values follow, or -1 for any number. */
    public final int values;

    Kind(boolean hasTarget, boolean hasName, int values) {
      this.hasTarget = hasTarget;
      this.hasName = hasName;
      this.values = values;
    }
  }

  public final Kind kind;

  /** Null for a step that has none. A {@code CONSTRUCT} has one in place of a class's name. */
  public final Value target;

  /** The member or class. Null for a step that has none, as a {@code GET} by index. */
  public final String name;

  public final Object[] values;

  /**
   * The index of a {@code GET}, {@code SET} or {@code PARAMETER}, the most that {@code NEXT} takes,
   * the arity of a {@code LAMBDA} or -1, and the options of a {@code REFERENCE} or {@code
   * SUBCLASS}.
   */
  public final int number;

  public Step(Kind kind, Value target, String name, Object[] values) {
    this(kind, target, name, 0, values);
  }

  public Step(Kind kind, Value target, String name, int number, Object[] values) {
    this.number = number;
    this.kind = kind;
    this.target = target;
    this.name = name;
    this.values = values;
  }

  /** A short form for logs. It leaves out the values, which may be secrets. */
  @Override
  public String toString() {
    String receiver = "";
    if (target instanceof Value.Slot) {
      receiver = " $" + ((Value.Slot) target).index;
    } else if (target instanceof Value.Named) {
      receiver = " " + ((Value.Named) target).name;
    } else if (target != null) {
      receiver = " handle";
    }
    String member = name == null ? "" : (target == null ? " " : ".") + name;
    if (name == null && (kind == Kind.GET || kind == Kind.SET)) {
      member = "[" + number + "]";
    }
    return kind.name().toLowerCase(Locale.ROOT) + receiver + member;
  }
}
