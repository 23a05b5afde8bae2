package dev.farcall.internal.reflect.invoke;

import dev.farcall.internal.reflect.convert.Conversions;
import dev.farcall.internal.reflect.convert.Resolution;
import dev.farcall.internal.reflect.members.Choice;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Overloads;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.internal.reflect.policy.Reach;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.FunctionValue;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.function.Consumer;

/** The {@code INVOKE} and {@code CONSTRUCT} steps. Each tells {@code chosen} what it will call. */
public final class Invoker {
  private Invoker() {}

  public static TypedValue invoke(
      Scope scope, TypedValue target, String name, TypedValue[] args, Consumer<Object> chosen)
      throws ReflectiveOperationException {
    boolean isObject = target.value != null && !(target.value instanceof FunctionValue);
    Object receiver = isObject ? target.value : target.receiver(name + "()");
    if (receiver instanceof Class && meansStatic(target, name)) {
      return invokeStatic(scope, (Class<?>) receiver, name, args, chosen);
    }
    Class<?> type = receiver.getClass();
    scope.policy.check(type, name);
    Overloads overloads = scope.reach.methods(type, name);
    if (overloads == null) {
      if (type.isArray() && name.equals("clone") && args.length == 0) {
        return TypedValue.of(copy(receiver));
      }
      throw MemberErrors.method(scope, type, name, false);
    }
    Choice choice = Resolution.find(scope, overloads, args);
    if (choice == null) {
      throw MemberErrors.noMatch(scope, overloads, Reach.PRIVATE.methods(type, name), args);
    }
    choice = target.generic == null ? choice : choice.through(target.generic);
    chosen.accept(choice.signature);
    return call(scope, choice, receiver, args);
  }

  public static TypedValue construct(
      Scope scope, String className, TypedValue[] args, Consumer<Object> chosen)
      throws ReflectiveOperationException {
    return construct(scope, TypedValue.ofClass(scope.classes.find(className)), args, chosen);
  }

  /** Constructs the class that a value holds, whichever loader it came from. */
  public static TypedValue construct(
      Scope scope, TypedValue holder, TypedValue[] args, Consumer<Object> chosen)
      throws ReflectiveOperationException {
    if (!(holder.receiver("new") instanceof Class)) {
      throw new Failure(Code.BAD_ARGUMENT, "new needs a class, but got " + holder.typeName() + ".");
    }
    Class<?> type = (Class<?>) holder.value;
    scope.policy.check(type, Policy.CONSTRUCTOR);
    if (type.isArray()) {
      return TypedValue.of(newArray(scope, type, args));
    }
    Overloads overloads = scope.reach.constructors(type);
    if (overloads.signatures.isEmpty() || Modifier.isAbstract(type.getModifiers())) {
      throw MemberErrors.constructor(scope, type);
    }
    Choice choice = Resolution.find(scope, overloads, args);
    if (choice == null) {
      throw MemberErrors.noMatch(scope, overloads, Reach.PRIVATE.constructors(type), args);
    }
    chosen.accept(choice.signature);
    return call(scope, choice, null, args);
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
  private static boolean meansStatic(TypedValue target, String name) {
    return target.role == TypedValue.Role.CLASS
            && Members.of((Class<?>) target.value).statics(name) != null
        || Members.of(Class.class).methods(name) == null;
  }

  private static TypedValue invokeStatic(
      Scope scope, Class<?> type, String name, TypedValue[] args, Consumer<Object> chosen)
      throws ReflectiveOperationException {
    scope.policy.check(type, name);
    Members members = Members.of(type);
    Overloads statics = scope.reach.statics(type, name);
    if (statics == null) {
      throw MemberErrors.method(scope, type, name, true);
    }
    Choice choice = Resolution.find(scope, statics, args);
    if (choice == null) {
      Failure failure =
          MemberErrors.noMatch(scope, statics, Reach.PRIVATE.statics(type, name), args);
      Overloads all = scope.reach.methods(type, name);
      // An object's instance methods are the very ones that were tried.
      boolean isObject = members.kotlin != null && members.kotlin.standsFor(type);
      throw all == null || isObject ? failure : MemberErrors.withInstanceOverloads(failure, all);
    }
    chosen.accept(choice.signature);
    return call(scope, choice, null, args);
  }

  static TypedValue call(Scope scope, Choice choice, Object receiver, TypedValue[] args)
      throws ReflectiveOperationException {
    Signature signature = choice.signature;
    return signature.result(signature.call(receiver, Conversions.arguments(scope, choice, args)));
  }

  /** {@code new int[2][3]}: one length for each dimension that is to be filled in. */
  private static Object newArray(Scope scope, Class<?> type, TypedValue[] args) {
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
