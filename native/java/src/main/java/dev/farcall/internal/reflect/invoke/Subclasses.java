package dev.farcall.internal.reflect.invoke;

import dev.farcall.internal.reflect.convert.Callback;
import dev.farcall.internal.reflect.convert.Extension;
import dev.farcall.internal.reflect.convert.Resolution;
import dev.farcall.internal.reflect.members.Choice;
import dev.farcall.internal.reflect.members.Overloads;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.subclass.Subclass;
import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.lang.reflect.Type;
import java.util.function.Consumer;

/** The {@code SUBCLASS} and {@code SUPER} steps. */
public final class Subclasses {
  private static final int SELF = 1;
  private static final int LENIENT = 2;

  private Subclasses() {}

  public static TypedValue create(
      Scope scope,
      String className,
      int options,
      TypedValue methods,
      TypedValue[] args,
      Consumer<Object> chosen)
      throws ReflectiveOperationException {
    if ((options & ~(SELF | LENIENT)) != 0) {
      throw Failure.invalid("SUBCLASS has the unknown options " + options + ".");
    }
    Type type = scope.classes.parse(className, false);
    try {
      return TypedValue.of(
          Extension.create(
              scope, type, methods, (options & SELF) != 0, (options & LENIENT) != 0, args, chosen));
    } catch (Mismatch mismatch) {
      throw mismatch.toFailure("Cannot subclass " + Types.name(Types.erase(type)));
    }
  }

  public static TypedValue invokeSuper(
      Scope scope, TypedValue target, String name, TypedValue[] args, Consumer<Object> chosen)
      throws ReflectiveOperationException {
    Object receiver = target.receiver("super." + name + "()");
    if (callbackOf(receiver) == null) {
      throw new Failure(
          Code.BAD_ARGUMENT,
          "super."
              + name
              + "() needs an instance of a client's subclass, but got "
              + target.typeName()
              + ".");
    }
    scope.policy.check(receiver.getClass(), name);
    Overloads overloads = Subclass.of(receiver).inherited(name);
    if (overloads == null) {
      throw MemberErrors.inherited(scope, receiver.getClass(), name);
    }
    Choice choice = Resolution.choose(scope, overloads, args);
    if (choice.signature.isAbstract()) {
      throw new Failure(
          Code.BAD_ARGUMENT,
          choice.signature + " is abstract, so there is no inherited method to call.");
    }
    chosen.accept(choice.signature);
    return Invoker.call(scope, choice, receiver, args);
  }

  /** The object of functions behind an instance that {@link #create} made; otherwise null. */
  public static Callback callbackOf(Object object) {
    return Extension.callbackOf(object);
  }

  /** Whether an object is a clone, which the client must not take for its own instance. */
  public static boolean isOrphan(Object object) {
    return Extension.isOrphan(object);
  }
}
