package dev.farcall.reflect;

import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.function.Consumer;

/** The {@code INVOKE} and {@code CONSTRUCT} steps. Each tells {@code chosen} what it will call. */
public final class Calls {
  private Calls() {}

  public static Typed invoke(
      Scope scope, Typed target, String name, Typed[] args, Consumer<Object> chosen)
      throws ReflectiveOperationException {
    Object receiver = target.value != null ? target.value : target.receiver(name + "()");
    if (receiver instanceof Class && meansStatic(target, name)) {
      return invokeStatic(scope, (Class<?>) receiver, name, args, chosen);
    }
    Class<?> type = receiver.getClass();
    scope.policy.check(type, name);
    Overloads overloads = Members.of(type).methods(name);
    if (overloads == null) {
      if (type.isArray() && name.equals("clone") && args.length == 0) {
        return Typed.of(copy(receiver));
      }
      throw missing(scope.policy, type, name, false);
    }
    Choice choice = overloads.choose(scope, args);
    choice = target.generic == null ? choice : choice.through(target.generic);
    chosen.accept(choice.signature);
    return choice.call(scope, receiver, args);
  }

  public static Typed construct(
      Scope scope, String className, Typed[] args, Consumer<Object> chosen)
      throws ReflectiveOperationException {
    Class<?> type = scope.classes.find(className);
    scope.policy.check(type, Policy.CONSTRUCTOR);
    if (type.isArray()) {
      return Typed.of(newArray(scope, type, args));
    }
    Overloads overloads = Members.of(type).constructors();
    if (overloads.signatures.isEmpty() || Modifier.isAbstract(type.getModifiers())) {
      throw Missing.constructor(scope.policy, type);
    }
    Choice choice = overloads.choose(scope, args);
    chosen.accept(choice.signature);
    return choice.call(scope, null, args);
  }

  /** A fresh copy of an array. */
  public static Object copy(Object array) {
    int length = Array.getLength(array);
    Object copy = Array.newInstance(array.getClass().getComponentType(), length);
    System.arraycopy(array, 0, copy, 0, length);
    return copy;
  }

  /**
   * A class that the graph names offers its statics first. Any other offers Class's methods first.
   */
  private static boolean meansStatic(Typed target, String name) {
    return target.role == Typed.Role.CLASS
            && Members.of((Class<?>) target.value).statics(name) != null
        || Members.of(Class.class).methods(name) == null;
  }

  private static Typed invokeStatic(
      Scope scope, Class<?> type, String name, Typed[] args, Consumer<Object> chosen)
      throws ReflectiveOperationException {
    scope.policy.check(type, name);
    Members members = Members.of(type);
    Overloads statics = members.statics(name);
    if (statics == null) {
      throw missing(scope.policy, type, name, true);
    }
    Choice choice;
    try {
      choice = statics.choose(scope, args);
    } catch (Failure failure) {
      Overloads all = members.methods(name);
      // An object's instance methods are the very ones that were tried.
      boolean isObject = members.kotlin != null && members.kotlin.standsFor(type);
      throw all == null || isObject ? failure : Missing.withInstanceOverloads(failure, all);
    }
    chosen.accept(choice.signature);
    return choice.call(scope, null, args);
  }

  private static Failure missing(Policy policy, Class<?> type, String name, boolean onClass) {
    KotlinClass kotlin = Members.of(type).kotlin;
    return kotlin == null
        ? Missing.method(policy, type, name, onClass)
        : kotlin.missing(policy, name, onClass);
  }

  /** {@code new int[2][3]}: one length for each dimension that is to be filled in. */
  private static Object newArray(Scope scope, Class<?> type, Typed[] args) {
    int[] lengths = new int[args.length];
    Class<?> element = type;
    for (int i = 0; i < args.length && element != null; i++) {
      lengths[i] =
          (Integer) Conversions.to(scope, args[i], int.class, "The length of " + Types.name(type));
      element = element.getComponentType();
    }
    if (args.length == 0 || element == null) {
      throw new Failure(
          Code.NO_MATCHING_OVERLOAD,
          "new "
              + Types.name(type)
              + " takes its length. For an array of given items, use cast('"
              + Types.name(type)
              + "', [...]).");
    }
    return Array.newInstance(element, lengths);
  }
}
