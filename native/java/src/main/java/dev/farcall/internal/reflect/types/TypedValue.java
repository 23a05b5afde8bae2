package dev.farcall.internal.reflect.types;

import dev.farcall.internal.wire.PreciseDate;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;

/** A value with the type that an expression giving it would have in source. */
public final class TypedValue {
  /** What a value is besides its type. */
  public enum Role {
    PLAIN,
    /** Its type was forced, so it takes no conversion that Java would not make. */
    CAST,

    /** A class named in the graph: calls on it are static. */
    CLASS,

    /** The {@link Suspension} of a suspend function, whose outcome is the real result. */
    SUSPENDED
  }

  public static final TypedValue NULL = new TypedValue(null, null, Role.PLAIN);

  /** Null, as what a void method gives. */
  public static final TypedValue VOID = new TypedValue(null, null, Role.PLAIN);

  /** The contents of a list whose items need no types, which halves what a loop's rows take. */
  private static final Literal UNTYPED = new Literal(false, new TypedValue[0], false);

  /**
   * The object; or a {@link Literal} or {@link FunctionValue}, which takes its form where it is
   * used.
   */
  public final Object value;

  /**
   * A primitive type, a null's declared type, a cast's type or the runtime class. Null for a bare
   * null.
   */
  public final Class<?> type;

  public final Role role;

  /** The declared type, if it has type arguments worth knowing, such as {@code List<Long>}. */
  public final Type generic;

  /** Whether it crosses as a handle even if it is data. */
  public final boolean isRetained;

  /**
   * For a list or map that the executor built, its items with their own types; otherwise null. It
   * is data to every client, where a list that native code made can be a live object.
   */
  public final Literal contents;

  /** Whether some of the {@link #contents} are retained, and must cross with those marks. */
  public final boolean isMarked;

  private TypedValue(Object value, Class<?> type, Role role) {
    this(value, type, role, null, false, null, false);
  }

  private TypedValue(
      Object value,
      Class<?> type,
      Role role,
      Type generic,
      boolean isRetained,
      Literal contents,
      boolean isMarked) {
    this.value = value;
    this.type = type;
    this.role = role;
    this.generic = generic;
    this.isRetained = isRetained;
    this.contents = contents;
    this.isMarked = isMarked;
  }

  /** An object, typed by its runtime class. */
  public static TypedValue of(Object value) {
    return value == null ? NULL : new TypedValue(value, value.getClass(), Role.PLAIN);
  }

  /** A value that the client wrote. Its numbers and booleans are primitives, as literals are. */
  public static TypedValue written(Object value) {
    return value == null
        ? NULL
        : new TypedValue(value, Numbers.unboxed(value.getClass()), Role.PLAIN);
  }

  /** What a method or field of the declared type gave. */
  public static TypedValue declared(Object value, Type declared) {
    Class<?> erased = Types.erase(declared);
    if (erased == void.class) {
      return VOID;
    } else if (value == null || erased.isPrimitive()) {
      return new TypedValue(value, erased, Role.PLAIN);
    }
    return new TypedValue(
        value,
        value.getClass(),
        Role.PLAIN,
        Types.bindsAnything(declared) ? declared : null,
        false,
        null,
        false);
  }

  public static TypedValue ofClass(Class<?> type) {
    return new TypedValue(type, Class.class, Role.CLASS);
  }

  /** A list that the client wrote, or a map as alternating keys and values. */
  public static TypedValue literal(boolean isMap, TypedValue[] items) {
    return unbuilt(new Literal(isMap, items, false));
  }

  /** A literal whose uses share one object, and whose changes the client wants to hear of. */
  public static TypedValue shared(boolean isMap, TypedValue[] items) {
    return unbuilt(new Literal(isMap, items, true));
  }

  private static TypedValue unbuilt(Literal literal) {
    return new TypedValue(
        literal, literal.isMap ? LinkedHashMap.class : ArrayList.class, Role.PLAIN);
  }

  /** A real list or map that the executor built of these items. */
  public static TypedValue built(Object container, TypedValue[] items) {
    boolean isMarked = false;
    boolean needsTypes = container instanceof Map;
    for (TypedValue item : items) {
      isMarked |= item.isRetained || item.isMarked;
      needsTypes |= !item.crossesAsItsValue();
    }
    Literal contents = needsTypes ? new Literal(container instanceof Map, items, false) : UNTYPED;
    return new TypedValue(
        container, container.getClass(), Role.PLAIN, null, false, contents, isMarked);
  }

  public static TypedValue suspended(Suspension call) {
    return new TypedValue(call, null, Role.SUSPENDED);
  }

  public boolean isSuspended() {
    return role == Role.SUSPENDED;
  }

  public static TypedValue cast(Object value, Class<?> type) {
    return new TypedValue(value, type, Role.CAST);
  }

  /**
   * The same value, marked to cross as a handle. An int used through that handle is still an int.
   */
  public TypedValue retain() {
    return value == null ? this : new TypedValue(value, type, role, generic, true, contents, false);
  }

  /** What a handle to this value stands for. */
  public TypedValue held() {
    return role == Role.CAST
        ? of(value)
        : new TypedValue(value, type, role, generic, false, contents, false);
  }

  private boolean crossesAsItsValue() {
    return value == null || !isRetained && type != long.class && Numbers.isSimple(value);
  }

  /** The type as source spells it. */
  public String typeName() {
    if (value instanceof FunctionValue) {
      return ((FunctionValue) value).kind();
    } else if (value instanceof PreciseDate) {
      return "java.util.Date";
    } else if (type == null) {
      return this == VOID ? "void" : "null";
    }
    return Types.name(type);
  }

  /** The value as the client would write it if it is short and plain, and otherwise null. */
  public String spelling() {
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
    } else if (value instanceof FunctionValue) {
      ((FunctionValue) value).checkIsObject();
    }
    return value;
  }
}
