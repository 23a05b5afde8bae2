package dev.farcall.reflect;

/**
 * A list or map that the client wrote. Each use builds a new object, of the type that use asks for.
 */
final class Literal {
  final boolean isMap;

  /** For a map, alternating keys and values. */
  final Typed[] items;

  Literal(boolean isMap, Typed[] items) {
    this.isMap = isMap;
    this.items = items;
  }
}
