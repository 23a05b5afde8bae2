package dev.farcall.internal.reflect.convert;

import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.internal.reflect.types.Literal;
import dev.farcall.internal.reflect.types.Numbers;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.internal.wire.MessageWriter;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Date;
import java.util.Map;

/** Writes Java objects as values: data is copied, and everything else becomes a handle. */
public final class Results {
  /** Past this scale, writing a decimal out in full would be mostly zeros. */
  private static final int MAX_PLAIN_SCALE = 10_000;

  /** Gives out handles. */
  public interface Keeper {
    long keep(TypedValue value);
  }

  private final MessageWriter out;
  private final Policy policy;
  private final int maxDepth;
  private final Keeper keeper;

  public Results(MessageWriter out, Policy policy, int maxDepth, Keeper keeper) {
    this.out = out;
    this.policy = policy;
    this.maxDepth = maxDepth;
    this.keeper = keeper;
  }

  public void write(TypedValue value) {
    typed(value, 0);
  }

  /** Whether an object crosses as a single plain value. */
  static boolean isScalar(Object value) {
    return value instanceof String
        || Numbers.unboxed(value.getClass()).isPrimitive()
        || value instanceof Enum
        || value.getClass() == BigInteger.class
        || value.getClass() == BigDecimal.class
        || isExactDate(value);
  }

  /** Whether an object is a collection or map that the policy lets be read. */
  static boolean isCopied(Policy policy, Object value) {
    return (value instanceof Collection || value instanceof Map)
        && policy.mayCopy(value.getClass());
  }

  private boolean isData(Object value) {
    return isScalar(value) || value.getClass().isArray() || isCopied(policy, value);
  }

  private void typed(TypedValue typed, int depth) {
    if (typed.isRetained || typed.generic != null && !isData(typed.value)) {
      handle(typed.held());
    } else if (typed.marked != null || typed.value instanceof Literal) {
      Literal literal = typed.marked != null ? typed.marked : (Literal) typed.value;
      begin(literal.isMap ? Protocol.MAP : Protocol.LIST, literal.items.length, depth);
      for (TypedValue item : literal.items) {
        typed(item, depth + 1);
      }
    } else {
      object(typed.value, depth);
    }
  }

  private void object(Object value, int depth) {
    if (value == null) {
      out.nil();
    } else if (isScalar(value)) {
      scalar(value);
    } else if (value.getClass().isArray()) {
      array(value, depth);
    } else if (Types.isUnit(value.getClass())) {
      out.nil();
    } else if (!isCopied(policy, value)) {
      handle(TypedValue.of(value));
    } else if (value instanceof Map) {
      map((Map<?, ?>) value, depth);
    } else {
      array(items((Collection<?>) value), depth);
    }
  }

  private void scalar(Object value) {
    if (value instanceof String || value instanceof Character) {
      out.string(value.toString());
    } else if (value instanceof Boolean) {
      out.bool((Boolean) value);
    } else if (value instanceof Double || value instanceof Float) {
      out.floating(((Number) value).doubleValue());
    } else if (value instanceof BigInteger) {
      out.integer((BigInteger) value);
    } else if (value instanceof BigDecimal) {
      // Both forms give back the same value and scale.
      BigDecimal decimal = (BigDecimal) value;
      out.string(
          decimal.scale() >= 0 && decimal.scale() <= MAX_PLAIN_SCALE
              ? decimal.toPlainString()
              : decimal.toString());
    } else if (value instanceof Number) {
      out.integer(((Number) value).longValue());
    } else if (value instanceof Enum) {
      out.string(((Enum<?>) value).name());
    } else {
      out.begin(Protocol.DATE, 1).integer(((Date) value).getTime());
    }
  }

  private void array(Object array, int depth) {
    if (array instanceof byte[]) {
      out.binary((byte[]) array);
    } else if (!out.numbers(array)) {
      int length = Array.getLength(array);
      begin(Protocol.LIST, length, depth);
      for (int i = 0; i < length; i++) {
        object(array instanceof Object[] ? ((Object[]) array)[i] : Array.get(array, i), depth + 1);
      }
    }
  }

  private void map(Map<?, ?> map, int depth) {
    Object[] entries = items(map.entrySet());
    begin(Protocol.MAP, 2L * entries.length, depth);
    for (Object entry : entries) {
      object(((Map.Entry<?, ?>) entry).getKey(), depth + 1);
      object(((Map.Entry<?, ?>) entry).getValue(), depth + 1);
    }
  }

  /** One toArray gives a count that stays true, and is atomic where the collection can be. */
  private Object[] items(Collection<?> collection) {
    out.reserve(collection.size());
    return collection.toArray();
  }

  private void begin(int tag, long count, int depth) {
    if (depth >= maxDepth) {
      throw new Failure(
          Code.LIMIT_EXCEEDED,
          "The value is cyclic, or nested more than "
              + maxDepth
              + " deep. Use retain() to keep it as a handle.");
    }
    out.begin(tag, count);
  }

  private void handle(TypedValue value) {
    Class<?> type = value.value.getClass();
    out.begin(Protocol.HANDLE, 2)
        .integer(keeper.keep(value))
        .string(type.isArray() ? Types.name(type) : type.getName());
  }

  /**
   * An app's subclass may hold more than a time, and a Timestamp may hold less than a millisecond.
   */
  private static boolean isExactDate(Object value) {
    if (!(value instanceof Date) || !Platform.isBuiltIn(value.getClass())) {
      return false;
    }
    // Named rather than linked: a trimmed runtime may have no java.sql.
    return !value.getClass().getName().equals("java.sql.Timestamp")
        || !value.toString().matches(".*\\.[0-9]{4,}");
  }
}
