package dev.farcall.internal.reflect.convert;

import dev.farcall.internal.reflect.members.Choice;
import dev.farcall.internal.reflect.members.Overloads;
import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.subclass.Forward;
import dev.farcall.internal.reflect.subclass.Slot;
import dev.farcall.internal.reflect.subclass.Subclass;
import dev.farcall.internal.reflect.subclass.Supertype;
import dev.farcall.internal.reflect.types.Literal;
import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.wire.CallbackException;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A callback as the overrides of a generated subclass: how one is made, and what its methods do.
 */
public final class Extension implements InvocationHandler {
  private static final TypedValue[] NO_ARGS = {};

  private final Callback callback;
  private final Subclass subclass;
  private final boolean passesSelf;

  /** Whether the client asked for a subclass, rather than passing a callback where one fits. */
  private final boolean isAskedFor;

  /** Whether there are several methods to tell apart. */
  private final boolean isNamed;

  /** Whether the client has an object of its own class for the instance, which a clone lacks. */
  private boolean hasTwin;

  /** Null during the constructor. */
  private volatile Object instance;

  private Extension(
      Callback callback,
      Supertype supertype,
      Map<Slot, String> overrides,
      boolean isAskedFor,
      boolean passesSelf) {
    this.callback = callback;
    this.subclass = supertype.subclass(overrides);
    this.isAskedFor = isAskedFor;
    this.passesSelf = passesSelf;
    this.isNamed = callback.shape == Callback.Shape.METHODS || overrides.size() > 1;
  }

  /**
   * A new instance of a subclass. Throws a {@link Mismatch} if there can be no such subclass.
   *
   * @param passesSelf whether each function gets the instance as its first argument
   * @param isLenient whether a name that overrides nothing is ignored
   */
  public static Object create(
      Scope scope,
      Type type,
      TypedValue methods,
      boolean passesSelf,
      boolean isLenient,
      TypedValue[] args,
      Consumer<Object> chosen)
      throws ReflectiveOperationException {
    permit(scope.policy, type);
    Supertype supertype = Supertype.of(type);
    Object callback =
        methods.value instanceof Literal ? Methods.of((Literal) methods.value) : methods.value;
    if (!(callback instanceof Callback)) {
      throw new Mismatch("its methods must be an object whose values are all functions");
    }
    Map<Slot, String> overrides = overrides((Callback) callback, supertype, isLenient, false);
    Choice choice = Resolution.choose(scope, constructors(supertype), args);
    chosen.accept(choice.signature);
    Extension extension =
        new Extension((Callback) callback, supertype, overrides, true, passesSelf);
    extension.hasTwin = passesSelf && isLenient;
    extension.instance =
        extension.subclass.create(
            choice.signature, Conversions.arguments(scope, choice, args), extension);
    return extension.instance;
  }

  /** Whether an object is a clone of an instance that has an object in the client. */
  public static boolean isOrphan(Object object) {
    Object handler = Subclass.handlerOf(object);
    return handler instanceof Extension && ((Extension) handler).lacksTwin(object);
  }

  /** The object of functions that a client's own subclass instance calls; or null. */
  public static Callback callbackOf(Object object) {
    Object handler = Subclass.handlerOf(object);
    return handler instanceof Extension && ((Extension) handler).isAskedFor
        ? ((Extension) handler).callback
        : null;
  }

  /** Throws a {@link Mismatch} unless a callback can stand for this abstract class. */
  static void checkFits(Callback callback, Type type) {
    Supertype supertype = Supertype.of(type);
    overrides(callback, supertype, false, true);
    if (constructors(supertype).signatures.stream()
        .noneMatch(each -> Choice.takesCount(each, each.isVariadic, 0))) {
      throw new Mismatch(
          "the constructors of "
              + Types.name(supertype.erased)
              + " need arguments. Make a subclass, and pass them");
    }
  }

  /** The instance that a callback stands for, where {@link #checkFits} has passed. */
  static Object standFor(Scope scope, Callback callback, Type type) {
    permit(scope.policy, Types.erase(type));
    Supertype supertype = Supertype.of(type);
    Extension extension =
        new Extension(
            callback, supertype, overrides(callback, supertype, false, true), false, false);
    Choice choice = Resolution.choose(scope, supertype.constructors, NO_ARGS);
    try {
      return extension.subclass.create(
          choice.signature, Conversions.arguments(scope, choice, NO_ARGS), extension);
    } catch (ReflectiveOperationException e) {
      throw Failure.of(e);
    }
  }

  @Override
  public Object invoke(Object self, Method method, Object[] args) throws Throwable {
    Forward forward = subclass.forward(method);
    boolean hasInherited = !forward.slot.isRequired();
    if (!forward.isImplemented
        || hasInherited && callback.functionFor(forward.signature.name()).isGone()) {
      return hasInherited
          ? subclass.callInherited(forward, self, args)
          : Implementation.orUnit(forward.signature, null);
    }
    if (lacksTwin(self)) {
      throw new CallbackException(
          Code.BAD_ARGUMENT,
          forward.signature
              + " was called on a clone, which has none of the client's fields. Override clone(),"
              + " and return a new instance.");
    }
    // A suspend function's continuation is left out: it may as well return its answer.
    int first = passesSelf ? 1 : 0;
    Object[] passed = new Object[first + forward.signature.erased.length];
    System.arraycopy(args, 0, passed, first, passed.length - first);
    Arrays.fill(passed, 0, first, self);
    try {
      return Implementation.orUnit(
          forward.signature,
          callback.call(passesSelf ? forward.withSelf : forward.signature, isNamed, passed));
    } catch (CallbackException e) {
      if (hasInherited
          && e.code() == Code.DISCONNECTED
          && callback.functionFor(forward.signature.name()).isGone()) {
        return subclass.callInherited(forward, self, args);
      }
      throw e;
    }
  }

  private boolean lacksTwin(Object self) {
    return hasTwin && instance != null && instance != self;
  }

  /** A subclass runs its superclass's constructor, and hands its type arguments to native code. */
  private static void permit(Policy policy, Type type) {
    List<Class<?>> named = new ArrayList<>();
    Supertype.addClasses(type, named);
    Class<?> erased = Types.erase(type);
    if (erased.isInterface()) {
      policy.checkImplementable(erased);
    } else {
      policy.check(erased, Policy.CONSTRUCTOR);
    }
    named.subList(1, named.size()).forEach(policy::checkArgument);
  }

  private static Overloads constructors(Supertype supertype) {
    if (supertype.constructors.signatures.isEmpty()) {
      throw new Mismatch(Types.name(supertype.erased) + " has no public or protected constructor")
          .asUnknownKey();
    }
    return supertype.constructors;
  }

  /** As with an interface, a callback that only stands for a class may ignore its void methods. */
  private static Map<Slot, String> overrides(
      Callback callback, Supertype supertype, boolean isLenient, boolean mayIgnoreVoid) {
    Map<Slot, String> overrides =
        callback.shape == Callback.Shape.METHODS
            ? supertype.select(callback.names(), isLenient)
            : unnamed(callback, supertype);
    List<String> missing = new ArrayList<>();
    for (Slot slot : supertype.leftOut(overrides)) {
      if (!(mayIgnoreVoid && slot.signature.isVoid())) {
        missing.add(slot.signature.toString());
      }
    }
    if (!missing.isEmpty()) {
      Collections.sort(missing);
      throw new Mismatch(
          "there is no function for the abstract "
              + (missing.size() == 1 ? "method " : "methods ")
              + missing.stream().collect(Collectors.joining(", ")));
    }
    return overrides;
  }

  /** A function is the one abstract method. A listener is all of them, or else every event. */
  private static Map<Slot, String> unnamed(Callback callback, Supertype supertype) {
    List<Slot> slots = supertype.leftOut(Collections.emptyMap());
    if (callback.shape == Callback.Shape.FUNCTION && slots.size() != 1) {
      callback.checkIsFunction();
      throw new Mismatch(
          "a function can only be a class with one abstract method. For "
              + Types.name(supertype.erased)
              + ", pass an object of functions");
    } else if (slots.isEmpty()) {
      slots = supertype.overridable();
      slots.removeIf(
          slot ->
              !slot.signature.isVoid()
                  || slot.signature.member.getDeclaringClass() == Object.class);
    }
    slots.forEach(slot -> callback.checkCanBe(slot.signature));
    return slots.stream().collect(Collectors.toMap(slot -> slot, slot -> slot.signature.name()));
  }
}
