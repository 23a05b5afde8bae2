package dev.farcall.internal.reflect.types;

/**
 * A list or map that the client wrote. Each use builds a new object, of the type that use asks for.
 */
public final class Literal {
  public final boolean isMap;

  /** For a map, alternating keys and values. */
  public final TypedValue[] items;

  Literal(boolean isMap, TypedValue[] items) {
    this.isMap = isMap;
    this.items = items;
  }
}
