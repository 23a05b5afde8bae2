package dev.farcall.internal.reflect.types;

/** How far a value is from a type, nearest first. Java itself makes only the first two. */
public enum Fit {
  /** The same type, a subtype, or a primitive widened with its value kept. */
  DIRECT,
  BOXED,
  /** A list as an array or set whose element type fits its items directly. */
  CONTAINER,
  BOXED_CONTAINER,
  /** A number narrowed with its value kept, a string as a char or enum, an object as a bean. */
  CONVERTED,
  /** A double as a float, or a number as a char. */
  LAST_RESORT,
  /** A date as an Instant, or a callback as an abstract class: only where nothing else fits. */
  FALLBACK,
  /** It is what was meant, but converting will fail, and say why better than choosing can. */
  REFUSED;

  /** The fit of a container whose worst item has this fit. */
  public Fit inContainer() {
    if (this == DIRECT) {
      return CONTAINER;
    }
    return this == BOXED ? BOXED_CONTAINER : this;
  }

  public boolean isWithin(Fit other) {
    return compareTo(other) <= 0;
  }
}
