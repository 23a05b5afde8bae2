package dev.farcall.internal.platform;

import java.lang.reflect.Method;

/** Calls APIs that Java 8 or Android 24 lacks, so that this library does not link against them. */
public final class Reflective {
  private Reflective() {}

  /** A public method, or null where this runtime does not have it. */
  static Method find(String className, String name, Class<?>... parameters) {
    try {
      return Class.forName(className).getMethod(name, parameters);
    } catch (ReflectiveOperationException absent) {
      return null;
    }
  }

  /** An instance of one of this library's own classes, which the caller may not link against. */
  public static Object create(String className) {
    try {
      return Class.forName(className).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot create " + className, e);
    }
  }

  /** Calls a method that has no parameters; a static one if {@code target} is null. */
  static Object get(Object target, String className, String name)
      throws ReflectiveOperationException {
    return Class.forName(className).getMethod(name).invoke(target);
  }

  /** Calls a method that is known to exist and to throw nothing. */
  static Object call(Method method, Object target, Object... args) {
    try {
      return method.invoke(target, args);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot call " + method, e);
    }
  }
}
