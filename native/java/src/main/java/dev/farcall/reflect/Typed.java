package dev.farcall.reflect;

import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/** A value with the type that an expression giving it would have in source. */
public final class Typed {
  /** What a value is besides its type. */
  enum Role {
    PLAIN,
    /** Its type was forced, so it takes no conversion that Java would not make. */
    CAST,

    /** A class named in the graph: calls on it are static. */
    CLASS,

    /** The {@link Coroutine} of a suspend function, whose outcome is the real result. */
    SUSPENDED
  }

  public static final Typed NULL = new Typed(null, null, Role.PLAIN);

  /** Null, as what a void method gives. */
  public static final Typed VOID = new Typed(null, null, Role.PLAIN);

  /**
   * The object; or a {@link Literal} or {@link Callback}, which takes its form where it is used.
   */
  public final Object value;

  /**
   * A primitive type, a null's declared type, a cast's type or the runtime class. Null for a bare
   * null.
   */
  final Class<?> type;

  final Role role;

  /** The declared type, if it has type arguments worth knowing, such as {@code List<Long>}. */
  final Type generic;

  /** Whether it crosses as a handle even if it is data. */
  final boolean isRetained;

  /**
   * The items of a collected list, if some are retained and the list must cross with those marks.
   */
  final Literal marked;

  private Typed(Object value, Class<?> type, Role role) {
    this(value, type, role, null, false, null);
  }

  private Typed(
      Object value, Class<?> type, Role role, Type generic, boolean isRetained, Literal marked) {
    this.value = value;
    this.type = type;
    this.role = role;
    this.generic = generic;
    this.isRetained = isRetained;
    this.marked = marked;
  }

  /** An object, typed by its runtime class. */
  public static Typed of(Object value) {
    return value == null ? NULL : new Typed(value, value.getClass(), Role.PLAIN);
  }

  /** A value that the client wrote. Its numbers and booleans are primitives, as literals are. */
  public static Typed written(Object value) {
    return value == null ? NULL : new Typed(value, Numbers.unboxed(value.getClass()), Role.PLAIN);
  }

  /** What a method or field of the declared type gave. */
  static Typed declared(Object value, Type declared) {
    Class<?> erased = Types.erase(declared);
    if (erased == void.class) {
      return VOID;
    } else if (value == null || erased.isPrimitive()) {
      return new Typed(value, erased, Role.PLAIN);
    }
    return new Typed(
        value,
        value.getClass(),
        Role.PLAIN,
        Types.bindsAnything(declared) ? declared : null,
        false,
        null);
  }

  public static Typed ofClass(Class<?> type) {
    return new Typed(type, Class.class, Role.CLASS);
  }

  /** A list that the client wrote, or a map as alternating keys and values. */
  public static Typed literal(boolean isMap, Typed[] items) {
    return new Typed(
        new Literal(isMap, items), isMap ? LinkedHashMap.class : ArrayList.class, Role.PLAIN);
  }

  /** A real list of these items, which later steps may call and change. */
  public static Typed collected(Scope scope, List<Typed> items) {
    Typed literal = literal(false, items.toArray(new Typed[0]));
    return new Typed(
        literal.toObject(scope),
        ArrayList.class,
        Role.PLAIN,
        null,
        false,
        literal.hasMarks() ? (Literal) literal.value : null);
  }

  static Typed suspended(Coroutine coroutine) {
    return new Typed(coroutine, null, Role.SUSPENDED);
  }

  public boolean isSuspended() {
    return role == Role.SUSPENDED;
  }

  static Typed cast(Object value, Class<?> type) {
    return new Typed(value, type, Role.CAST);
  }

  /** The value as an ordinary object, with any literal built. */
  public Object toObject(Scope scope) {
    return value instanceof Literal
        ? Conversions.to(scope, this, Object.class, "The value")
        : value;
  }

  /**
   * The same value, marked to cross as a handle. An int used through that handle is still an int.
   */
  public Typed retain() {
    return value == null ? this : new Typed(value, type, role, generic, true, null);
  }

  /** What a handle to this value stands for. */
  Typed held() {
    return role == Role.CAST ? of(value) : new Typed(value, type, role, generic, false, null);
  }

  /** The type as source spells it. */
  public String typeName() {
    if (value instanceof Callback) {
      return ((Callback) value).kind();
    } else if (type == null) {
      return this == VOID ? "void" : "null";
    }
    return Types.name(type);
  }

  /** The value as the client would write it if it is short and plain, and otherwise null. */
  String spelling() {
    if (value instanceof String) {
      String text = (String) value;
      return text.matches("[^\\p{C}'\\\\]{0,40}") ? "'" + text + "'" : null;
    } else if (value instanceof Long && Math.abs(((Long) value).doubleValue()) >= 0x1p53) {
      return value + "n";
    }
    return value == null
            || Numbers.isNumeric(value.getClass()) && !(value instanceof Character)
            || value instanceof Boolean
        ? String.valueOf(value)
        : null;
  }

  /** The value in an error message: {@code int 300}, {@code a list}. */
  String describe() {
    if (value instanceof Literal) {
      return ((Literal) value).isMap ? "an object" : "a list";
    } else if (value == null) {
      return type == null ? "null" : "a null " + typeName();
    }
    return spelling() == null ? typeName() : typeName() + " " + spelling();
  }

  /** The object to call {@code what} on. */
  public Object receiver(String what) {
    if (value == null) {
      String origin = this == VOID ? "the result of a void method" : describe();
      throw new Failure(Code.NULL_RECEIVER, "Cannot use " + what + " on " + origin + ".");
    }
    return value;
  }

  private boolean hasMarks() {
    if (value instanceof Literal) {
      for (Typed item : ((Literal) value).items) {
        if (item.hasMarks()) {
          return true;
        }
      }
    }
    return isRetained || marked != null;
  }
}
