package dev.farcall.internal.reflect.convert;

import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.internal.reflect.types.FunctionValue;
import dev.farcall.internal.reflect.types.Literal;
import dev.farcall.internal.reflect.types.Numbers;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.internal.wire.MessageWriter;
import dev.farcall.internal.wire.PreciseDate;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Date;
import java.util.IdentityHashMap;
import java.util.Map;

/**
 * Writes Java objects as values: data is copied, and everything else becomes a handle. Live values
 * count as data only what comes back as itself.
 */
public final class Results {
  /** Past this scale, writing a decimal out in full would be mostly zeros. */
  private static final int MAX_PLAIN_SCALE = 10_000;

  /** The connection's part in writing a value. */
  public interface Keeper {
    /** Keeps an object, and writes its handle. */
    void writeHandle(TypedValue held);

    /** Hears of a copy that cannot come back as itself, where a live value could. */
    void copied(Class<?> type);

    /** Writes a mention of an object, if it was built from one of the client's shared values. */
    boolean writeShared(Object value);
  }

  private final MessageWriter out;
  private final Policy policy;
  private final int maxDepth;
  private final Keeper keeper;
  private final boolean isLive;

  public Results(MessageWriter out, Policy policy, int maxDepth, Keeper keeper, boolean isLive) {
    this.out = out;
    this.policy = policy;
    this.maxDepth = maxDepth;
    this.keeper = keeper;
    this.isLive = isLive;
  }

  public void write(TypedValue value) {
    typed(value, 0);
  }

  /** Whether an object crosses as a single plain value. */
  static boolean isScalar(Object value) {
    return Numbers.isSimple(value)
        || value instanceof Enum
        || value.getClass() == BigInteger.class
        || value.getClass() == BigDecimal.class
        || value instanceof PreciseDate
        || isExactDate(value);
  }

  /** Whether an object is a collection or map that the policy lets be read. */
  static boolean isCopied(Policy policy, Object value) {
    return (value instanceof Collection || value instanceof Map)
        && policy.mayCopy(value.getClass());
  }

  /** The items of a list; or a map's keys and values, alternating. */
  static Object[] itemsOf(Object container) {
    if (!(container instanceof Map)) {
      // One toArray gives a count that stays true, and is atomic where the collection can be.
      return ((Collection<?>) container).toArray();
    }
    Object[] entries = ((Map<?, ?>) container).entrySet().toArray();
    Object[] items = new Object[2 * entries.length];
    for (int i = 0; i < entries.length; i++) {
      items[2 * i] = ((Map.Entry<?, ?>) entries[i]).getKey();
      items[2 * i + 1] = ((Map.Entry<?, ?>) entries[i]).getValue();
    }
    return items;
  }

  /** Whether a date or array is as good as its copy, and so is a live value too. */
  private static boolean isPlain(Object value) {
    Class<?> type = value.getClass();
    return type == Date.class
        || type == PreciseDate.class
        || type.isArray() && type.getComponentType().isPrimitive();
  }

  private boolean isData(Object value) {
    return isPlain(value)
        || !isLive && (isScalar(value) || value instanceof Object[] || isCopied(policy, value));
  }

  private void typed(TypedValue typed, int depth) {
    Object value = typed.value;
    if (typed.isRetained) {
      keeper.writeHandle(typed.held());
    } else if (value instanceof Literal) {
      Literal literal = (Literal) value;
      begin(literal.isMap ? Protocol.MAP : Protocol.LIST, literal.items.length, depth);
      for (TypedValue item : literal.items) {
        typed(item, depth + 1);
      }
    } else if (typed.contents != null && (isLive || typed.isMarked)) {
      built(value, typed.contents, depth);
    } else if (typed.type == long.class) {
      out.integer((Long) value);
    } else {
      object(value, typed.generic == null ? null : typed, depth);
    }
  }

  /** Later steps may have changed the container, so an item keeps its type only if it is there. */
  private void built(Object container, Literal contents, int depth) {
    Object[] items = itemsOf(container);
    int tag = contents.isMap ? Protocol.MAP : Protocol.LIST;
    if (contents.items.length == 0) {
      items(tag, items, depth);
      return;
    }
    begin(tag, items.length, depth);
    Map<Object, TypedValue> moved = null;
    for (int i = 0; i < items.length; i++) {
      if (i < contents.items.length && contents.items[i].value == items[i]) {
        typed(contents.items[i], depth + 1);
        continue;
      } else if (moved == null) {
        moved = new IdentityHashMap<>();
        for (TypedValue item : contents.items) {
          moved.put(item.value, item);
        }
      }
      typed(moved.getOrDefault(items[i], TypedValue.of(items[i])), depth + 1);
    }
  }

  /** Writes an object. {@code declared} is what its handle should know of it, or null. */
  private void object(Object value, TypedValue declared, int depth) {
    if (value == null) {
      out.nil();
    } else if (Numbers.isSimple(value)) {
      scalar(value);
    } else if (depth > 0 && !isScalar(value) && keeper.writeShared(value)) {
      return;
    } else if (isData(value)) {
      data(value, depth);
    } else if (Types.isUnit(value.getClass())) {
      out.nil();
    } else {
      if (value instanceof FunctionValue) {
        ((FunctionValue) value).checkIsObject();
      }
      keeper.writeHandle(declared == null ? TypedValue.of(value) : declared.held());
    }
  }

  private void data(Object value, int depth) {
    if (!isPlain(value)) {
      keeper.copied(value.getClass());
    }
    if (isScalar(value)) {
      scalar(value);
    } else if (value.getClass().isArray()) {
      array(value, depth);
    } else {
      boolean isMap = value instanceof Map;
      out.reserve(isMap ? ((Map<?, ?>) value).size() : ((Collection<?>) value).size());
      items(isMap ? Protocol.MAP : Protocol.LIST, itemsOf(value), depth);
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
    } else if (value instanceof Long) {
      boxedLong((Long) value);
    } else if (value instanceof Number) {
      out.integer(((Number) value).longValue());
    } else if (value instanceof Enum) {
      out.string(((Enum<?>) value).name());
    } else if (value instanceof PreciseDate) {
      out.begin(Protocol.DATE, 1).floating(((PreciseDate) value).millis);
    } else {
      out.begin(Protocol.DATE, 1).integer(((Date) value).getTime());
    }
  }

  private void boxedLong(long value) {
    if (isLive) {
      out.begin(Protocol.LONG, 1);
    } else if (value == (int) value) {
      keeper.copied(Long.class);
    }
    out.integer(value);
  }

  private void array(Object array, int depth) {
    if (array instanceof Object[]) {
      items(Protocol.LIST, (Object[]) array, depth);
    } else if (array instanceof byte[]) {
      out.binary((byte[]) array);
    } else if (!out.numbers(array)) {
      // The client has no typed array for booleans, chars or shorts.
      if (isLive) {
        out.begin(Protocol.CAST, 2).string(Types.name(array.getClass()));
      } else {
        keeper.copied(array.getClass());
      }
      int length = Array.getLength(array);
      begin(Protocol.LIST, length, depth);
      for (int i = 0; i < length; i++) {
        scalar(Array.get(array, i));
      }
    }
  }

  private void items(int tag, Object[] items, int depth) {
    begin(tag, items.length, depth);
    for (Object item : items) {
      object(item, null, depth + 1);
    }
  }

  private void begin(int tag, long count, int depth) {
    if (depth >= maxDepth) {
      throw new Failure(
          Code.LIMIT_EXCEEDED,
          "The value is cyclic, or nested more than "
              + maxDepth
              + " deep. Keep it as a handle and read it in parts.");
    }
    out.begin(tag, count);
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
