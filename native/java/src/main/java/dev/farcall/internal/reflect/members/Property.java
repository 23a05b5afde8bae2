package dev.farcall.internal.reflect.members;

import dev.farcall.wire.Failure;

/** A property that source declares, as Kotlin's does. It is read and set as a field is. */
public abstract class Property {
  public final String name;
  public final Signature getter;

  /** Null unless it is public. */
  public final Signature setter;

  protected Property(String name, Signature getter, Signature setter) {
    this.name = name;
    this.getter = getter;
    this.setter = setter;
  }

  /** Fails if its accessors would give a wrong value. */
  public abstract void checkUsable();

  /** The failure for setting one that has no setter. */
  public abstract Failure readOnly();
}
