package dev.farcall.internal.reflect.types;

import java.math.BigDecimal;
import java.math.BigInteger;

/** Java's primitive types: which widens to which, and which can hold a given value. */
public final class Numbers {
  /** Each numeric type widens to all that follow it, except that nothing widens to char. */
  private static final Class<?>[] PRIMITIVES = {
    byte.class,
    short.class,
    char.class,
    int.class,
    long.class,
    float.class,
    double.class,
    boolean.class,
    void.class
  };

  private static final Class<?>[] BOXES = {
    Byte.class,
    Short.class,
    Character.class,
    Integer.class,
    Long.class,
    Float.class,
    Double.class,
    Boolean.class,
    Void.class
  };

  private Numbers() {}

  public static Class<?> primitiveNamed(String name) {
    for (Class<?> primitive : PRIMITIVES) {
      if (primitive.getName().equals(name)) {
        return primitive;
      }
    }
    return null;
  }

  public static Class<?> unboxed(Class<?> type) {
    int index = indexIn(BOXES, type);
    return index < 0 ? type : PRIMITIVES[index];
  }

  public static Class<?> boxed(Class<?> type) {
    return type.isPrimitive() ? BOXES[indexIn(PRIMITIVES, type)] : type;
  }

  /** Whether a value is a string or a boxed primitive. */
  public static boolean isSimple(Object value) {
    return value instanceof String || indexIn(BOXES, value.getClass()) >= 0;
  }

  /** Whether a type is a numeric primitive, char included, or the box of one. */
  public static boolean isNumeric(Class<?> type) {
    Class<?> primitive = unboxed(type);
    return primitive.isPrimitive() && primitive != boolean.class && primitive != void.class;
  }

  public static boolean isWhole(Object value) {
    return value instanceof Integer
        || value instanceof Long
        || value instanceof Short
        || value instanceof Byte
        || value instanceof BigInteger;
  }

  public static boolean widens(Class<?> from, Class<?> to) {
    return from == to
        || from.isPrimitive()
            && to != char.class
            && isNumeric(to)
            && indexIn(PRIMITIVES, from) < indexIn(PRIMITIVES, to);
  }

  /** 0 if widening keeps the value; 1 if float would round it; 2 if double would too. */
  public static byte precision(Object value) {
    if (!(value instanceof Integer || value instanceof Long)) {
      return 0;
    }
    long whole = ((Number) value).longValue();
    // The largest long rounds up to 2^63, which the cast back would hide.
    if (whole == Long.MAX_VALUE || (long) (double) whole != whole) {
      return 2;
    }
    return (byte) ((long) (float) whole == whole ? 0 : 1);
  }

  /** A whole number as a numeric type, BigInteger or BigDecimal; or null if that cannot hold it. */
  public static Object exactly(Number whole, Class<?> type) {
    BigInteger big =
        whole instanceof BigInteger ? (BigInteger) whole : BigInteger.valueOf(whole.longValue());
    if (type == BigInteger.class) {
      return big;
    } else if (type == BigDecimal.class) {
      return new BigDecimal(big);
    }
    Object result = cast(big, type);
    if (result instanceof Float || result instanceof Double) {
      double real = ((Number) result).doubleValue();
      return !Double.isInfinite(real) && new BigDecimal(real).toBigInteger().equals(big)
          ? result
          : null;
    }
    return BigInteger.valueOf(number(result).longValue()).equals(big) ? result : null;
  }

  /** What Java's cast to a numeric type gives: it truncates, wraps and rounds. */
  public static Object cast(Object value, Class<?> type) {
    Number number = number(value);
    Class<?> to = unboxed(type);
    if (to == int.class) {
      return number.intValue();
    } else if (to == long.class) {
      return number.longValue();
    } else if (to == double.class) {
      return number.doubleValue();
    } else if (to == float.class) {
      return number.floatValue();
    } else if (to == short.class) {
      return number.shortValue();
    } else if (to == byte.class) {
      return number.byteValue();
    }
    return (char) number.intValue();
  }

  private static int indexIn(Class<?>[] types, Class<?> type) {
    for (int i = 0; i < types.length; i++) {
      if (types[i] == type) {
        return i;
      }
    }
    return -1;
  }

  private static Number number(Object value) {
    return value instanceof Character ? Integer.valueOf((Character) value) : (Number) value;
  }
}
