package dev.farcall.wire;

/**
 * A decoded value that means something only when a step uses it. Plain values are decoded straight
 * to null, Boolean, Integer, Long, BigInteger, Double, String, Date and arrays of primitives.
 */
public abstract class Value {
  /** The listener that feeds the stream. */
  public static final Value EMITTER = new Value() {};

  private Value() {}

  /** The result of an earlier step. */
  public static final class Slot extends Value {
    public final int index;

    public Slot(int index) {
      this.index = index;
    }
  }

  /** A list, or a map as alternating keys and values. */
  public static final class Items extends Value {
    public final boolean isMap;
    public final Object[] items;

    public Items(boolean isMap, Object[] items) {
      this.isMap = isMap;
      this.items = items;
    }
  }

  /** A class, or an object that the app exposed. */
  public static final class Named extends Value {
    public final boolean isClass;
    public final String name;

    public Named(boolean isClass, String name) {
      this.isClass = isClass;
      this.name = name;
    }
  }

  /** A handle's object or a callback. The graph keeps it alive from the moment it arrives. */
  public static final class Held extends Value {
    public final Object object;

    public Held(Object object) {
      this.object = object;
    }
  }

  /** A value with the type that the client gave it. */
  public static final class Cast extends Value {
    public final String type;
    public final Object value;

    public Cast(String type, Object value) {
      this.type = type;
      this.value = value;
    }
  }
}
