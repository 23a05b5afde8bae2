package dev.farcall.internal.reflect.types;

/** A value that has no Java type until it is used, where it becomes the interface asked for. */
public abstract class FunctionValue {
  protected FunctionValue() {}

  /** What it is, for an error message. */
  public abstract String kind();

  /** Fails if it is only the name of a method, which is nothing but a function. */
  public void checkIsObject() {}
}
