package dev.farcall.internal.reflect.invoke;

import dev.farcall.internal.platform.Throwables;
import dev.farcall.internal.reflect.convert.Callback;
import dev.farcall.internal.reflect.convert.Conversions;
import dev.farcall.internal.reflect.convert.Resolution;
import dev.farcall.internal.reflect.members.Choice;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Overloads;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.internal.reflect.policy.Reach;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.Suspension;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.wire.CallbackException;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** The {@code REFERENCE} step: {@code Integer::parseInt}, {@code sb::append}, {@code File::new}. */
public final class MethodReference extends Callback {
  private static final Consumer<Object> UNTRACED = member -> {};

  private final Scope scope;
  private final TypedValue target;
  private final Class<?> type;
  private final String name;

  /** What takes all of a call's arguments: constructors, statics or bound methods. May be null. */
  private final Overloads direct;

  /** What takes the first argument as its receiver. May be null. */
  private final Overloads unbound;

  private MethodReference(Scope scope, TypedValue target, String name) {
    super(Shape.FUNCTION);
    Object receiver = target.receiver("the method " + name);
    boolean onClass = receiver instanceof Class && isOnClass(target, name);
    this.scope = scope;
    this.target = onClass ? TypedValue.ofClass((Class<?>) receiver) : target;
    this.type = onClass ? (Class<?>) receiver : receiver.getClass();
    this.name = name;
    scope.policy.check(type, name);
    Members members = Members.of(type);
    // A private overload must not change which interface, or which method, a reference stands for.
    boolean hasPublic =
        isConstructor() ? !members.constructors().signatures.isEmpty() : members.hasMethod(name);
    Reach reach = hasPublic ? Reach.PUBLIC : scope.reach;
    if (!onClass) {
      direct = reach.methods(type, name);
    } else {
      direct = isConstructor() ? reach.constructors(type) : reach.statics(type, name);
    }
    Overloads all = onClass ? reach.methods(type, name) : null;
    unbound = all == null || all.statics == all ? null : all;
    declare(-1, null);
  }

  /**
   * A reference to a method of a class or an object.
   *
   * @param target null if the name is a dotted one, which begins with a class
   * @param orField whether a field, property or class of that name comes first
   */
  public static TypedValue of(
      Scope scope, TypedValue target, String name, boolean orField, Consumer<Object> chosen)
      throws ReflectiveOperationException {
    if (target == null && orField && scope.classes.endOfClass(name) == name.length()) {
      return Fields.lookup(scope, name, chosen);
    }
    int dot = target == null ? name.lastIndexOf('.') : -1;
    TypedValue owner =
        target != null
            ? target
            : Fields.lookup(scope, dot < 0 ? name : name.substring(0, dot), chosen);
    String member = name.substring(dot + 1);
    Failure noField = null;
    if (orField && !Fields.isPrivateBesideMethod(scope, owner, member)) {
      try {
        TypedValue found = Fields.part(scope, owner, member, chosen);
        if (found.role == TypedValue.Role.CLASS) {
          scope.policy.checkKnown((Class<?>) found.value);
        }
        return found;
      } catch (Failure failure) {
        if (failure.code() != Code.MEMBER_NOT_FOUND) {
          throw failure;
        }
        noField = failure;
      }
    }
    MethodReference reference = new MethodReference(scope, owner, member);
    reference.checkExists(noField);
    chosen.accept(reference.title());
    return TypedValue.of(reference);
  }

  @Override
  public void checkIsObject() {
    throw MemberErrors.notField(type, name);
  }

  /** As in javac, the number of parameters rules overloads out before any type does. */
  @Override
  protected void checkCanBe(Signature method) {
    int count = method.erased.length;
    List<Signature> possible = taking(direct, count);
    taking(unbound, count - 1).stream().filter(each -> !each.isStatic()).forEach(possible::add);
    if (isConstructor() && type.isArray() ? count != 1 : possible.isEmpty()) {
      throw new Mismatch(
          title()
              + " cannot take the "
              + count
              + (count == 1 ? " argument of " : " arguments of ")
              + method);
    } else if (!method.isVoid()
        && !possible.isEmpty()
        && possible.stream().allMatch(each -> each.returns == void.class)) {
      throw new Mismatch(title() + " is void, but " + method + " must return a value");
    }
  }

  @Override
  protected Object call(Signature method, boolean isNamed, Object[] args) {
    try {
      TypedValue result = apply(method.arguments(args), method.parameters);
      result = result.isSuspended() ? ((Suspension) result.value).outcome() : result;
      return method.isVoid() ? null : Conversions.answer(scope, result, method);
    } catch (ReflectiveOperationException | Failure caught) {
      Failure failure = Failure.of(caught);
      throw failure.code() == Code.NATIVE_EXCEPTION
          ? Throwables.rethrow(failure.getCause())
          : new CallbackException(failure.code(), "In " + title() + ": " + failure.getMessage());
    }
  }

  private TypedValue apply(TypedValue[] args, Type[] declared) throws ReflectiveOperationException {
    if (isConstructor()) {
      return Invoker.construct(scope, target, asDeclared(direct, args, declared), UNTRACED);
    } else if (!isUnbound(args)) {
      return Invoker.invoke(scope, target, name, asDeclared(direct, args, declared), UNTRACED);
    }
    return Invoker.invoke(
        scope, args[0], name, asDeclared(unbound, rest(args), rest(declared)), UNTRACED);
  }

  /** The two searches of JLS 15.13.1. What Java itself would call beats a script conversion. */
  private boolean isUnbound(TypedValue[] args) {
    if (unbound == null
        || args.length == 0
        || args[0].value != null && !type.isInstance(args[0].value)) {
      return false;
    }
    Choice first = direct == null ? null : Resolution.find(scope, direct, args);
    Choice second = first == null ? null : Resolution.find(scope, unbound, rest(args));
    if (second == null || second.signature.isStatic()) {
      return first == null && !taking(unbound, args.length - 1).isEmpty();
    } else if (first.isJavacs() != second.isJavacs()) {
      return second.isJavacs();
    }
    throw new Failure(
        Code.AMBIGUOUS_OVERLOAD,
        "It could mean "
            + first.signature
            + " or "
            + second.signature
            + ". Pass a function that calls one of them.");
  }

  /**
   * javac chooses by the types that the interface declares. Where those say nothing or fit nothing,
   * as when erasure has hidden them, the objects' own classes do.
   */
  private TypedValue[] asDeclared(Overloads overloads, TypedValue[] args, Type[] declared) {
    TypedValue[] stated = args;
    for (int i = 0; i < args.length && overloads != null && overloads.signatures.size() > 1; i++) {
      Class<?> erased = Types.erase(declared[i]);
      if (erased != args[i].type
          && erased != Object.class
          && !(declared[i] instanceof TypeVariable)
          && erased.isInstance(args[i].value)) {
        stated = stated == args ? args.clone() : stated;
        stated[i] = TypedValue.cast(args[i].value, erased);
      }
    }
    return stated == args || Resolution.find(scope, overloads, stated) == null ? args : stated;
  }

  private void checkExists(Failure noField) {
    if (isConstructor()
        && !type.isArray()
        && (direct.signatures.isEmpty() || Modifier.isAbstract(type.getModifiers()))) {
      throw MemberErrors.constructor(scope, type);
    } else if (direct == null && unbound == null) {
      throw noField != null ? noField : MemberErrors.method(scope, type, name, false);
    }
  }

  private boolean isConstructor() {
    return target.role == TypedValue.Role.CLASS && name.equals(Policy.CONSTRUCTOR);
  }

  private String title() {
    return Types.name(type) + "::" + name;
  }

  /** As with a call, a class that the graph names offers its own methods before Class's. */
  private static boolean isOnClass(TypedValue target, String name) {
    return target.role == TypedValue.Role.CLASS && Members.of((Class<?>) target.value).has(name)
        || Members.of(Class.class).methods(name) == null;
  }

  private static List<Signature> taking(Overloads overloads, int count) {
    List<Signature> found = new ArrayList<>();
    for (Signature each : overloads == null ? found : overloads.signatures) {
      if (count >= 0 && Choice.takesCount(each, each.isVariadic, count)) {
        found.add(each);
      }
    }
    return found;
  }

  private static <T> T[] rest(T[] items) {
    return Arrays.copyOfRange(items, 1, items.length);
  }
}
