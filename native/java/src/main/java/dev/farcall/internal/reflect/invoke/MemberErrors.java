package dev.farcall.internal.reflect.invoke;

import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.reflect.convert.Resolution;
import dev.farcall.internal.reflect.members.Bean;
import dev.farcall.internal.reflect.members.Choice;
import dev.farcall.internal.reflect.members.KotlinSupport;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Overloads;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.policy.Classes;
import dev.farcall.internal.reflect.policy.Reach;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Declarations;
import dev.farcall.internal.reflect.types.Suggestions;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Says why a member was not found, and what was probably meant. */
final class MemberErrors {
  private static final int MAX_FACTORIES = 6;

  private MemberErrors() {}

  static Failure method(Scope scope, Class<?> type, String name, boolean onClass) {
    KotlinSupport.View kotlin = Members.of(type).kotlin;
    if (kotlin == null) {
      return javaMethod(scope, type, name, onClass);
    }
    Class<?> holder = onClass ? kotlin.holderOf(name) : null;
    Class<?> searched = holder == null ? type : holder;
    String hidden = kotlin.whyHidden(searched, name);
    return hidden != null
        ? failure(hidden)
        : javaMethod(scope, searched, name, onClass && holder == null);
  }

  private static Failure javaMethod(Scope scope, Class<?> type, String name, boolean onClass) {
    Members members = Members.of(type);
    String title = Types.name(type) + "." + name;
    if (scope.reach.methods(type, name) != null) {
      return failure(title + " is an instance method. Call it on an object, not on the class.");
    } else if (hasField(scope, type, name) || type.isArray() && name.equals("length")) {
      return failure(title + " is a field, not a method. Read it without calling it.");
    }
    checkNotMissing(members.supertypes, name);
    for (Class<?> owner : members.supertypes) {
      Member hidden = declared(owner, name, true);
      if (hidden != null
          && owner.isInterface()
          && Access.isStatic(hidden)
          && Modifier.isPublic(hidden.getModifiers())) {
        return failure(
            name
                + " is a static method of the interface "
                + Types.name(owner)
                + ". Call it on that interface.");
      } else if (hidden != null) {
        String near = Suggestions.near(name, methodNames(scope, type, onClass));
        return notPublic(scope, hidden, Reach.PRIVATE.methods(type, name) != null, near);
      }
    }
    return failure(
        Types.name(type)
            + " has no "
            + (onClass ? "static " : "")
            + "method "
            + name
            + "."
            + Suggestions.near(name, methodNames(scope, type, onClass))
            + Platform.whyMissing(type.getName()));
  }

  static Failure field(Scope scope, Class<?> type, String name, boolean onClass) {
    scope.policy.checkKnown(type);
    Members members = Members.of(type);
    String title = Types.name(type) + "." + name;
    if (hasField(scope, type, name)) {
      return failure(title + " is an instance field. Use it on an object, not on the class.");
    } else if (scope.reach.methods(type, name) != null) {
      return notField(type, name);
    } else if (onClass && Classes.nested(type, name) != null) {
      return failure(title + " is a class, not a field. Name it in full.");
    }
    checkNotMissing(members.supertypes, name);
    for (Class<?> owner : members.supertypes) {
      Member hidden = declared(owner, name, false);
      if (hidden != null) {
        return notPublic(scope, hidden, Reach.PRIVATE.privateFields(type).containsKey(name), "");
      }
    }
    if (Reach.PRIVATE.methods(type, name) != null) {
      // It may be meant as a method reference.
      return javaMethod(scope, type, name, onClass);
    }
    Set<String> names = new TreeSet<>(members.allFields().keySet());
    names.addAll(scope.reach.privateFields(type).keySet());
    if (onClass) {
      names.addAll(Classes.nestedNames(type, scope.reach));
    } else {
      names.addAll(
          type.isArray() ? Collections.singleton("length") : Bean.of(type).getters.keySet());
    }
    String near = Suggestions.near(name, scope.policy.permitted(type, names));
    return failure(
        Types.name(type)
            + " has no "
            + (onClass ? "static field " : "field or property ")
            + name
            + "."
            + (near.isEmpty() ? Suggestions.near(name, methodNames(scope, type, false)) : near)
            + Platform.whyMissing(type.getName()));
  }

  static Failure notField(Class<?> type, String name) {
    return failure(Types.name(type) + "." + name + " is a method, not a field. Call it.");
  }

  static Failure constructor(Scope scope, Class<?> type) {
    String name = Types.name(type);
    if (type.isEnum()) {
      return failure(name + " is an enum. Read one of its constants.");
    } else if (type.isPrimitive()) {
      return failure(name + " is a primitive type. Use cast('" + name + "', value).");
    }
    checkNotMissing(Collections.singletonList(type), "<init>");
    String fault = " has no public constructor.";
    if (type.isInterface()) {
      fault = " is an interface. Construct a class that implements it, or pass a callback.";
    } else if (Modifier.isAbstract(type.getModifiers())) {
      fault = " is abstract.";
    } else if (!Access.isPublic(type) && !Access.isApps(type)) {
      fault = " is not public, or its package is not exported.";
    }
    Set<String> factories = new TreeSet<>();
    for (Signature method : Members.of(type).allMethods()) {
      if (method.isStatic()
          && type.isAssignableFrom(method.returns)
          && factories.size() < MAX_FACTORIES) {
        factories.add(method.name());
      }
    }
    List<String> permitted = scope.policy.permitted(type, factories);
    Failure failure =
        failure(
            name
                + fault
                + (permitted.isEmpty()
                    ? ""
                    : " Its static " + Suggestions.either(permitted) + " gives one.")
                + (type.isInterface() ? "" : Platform.whyMissing(type.getName())));
    return Modifier.isAbstract(type.getModifiers())
            || Reach.PRIVATE.constructors(type).signatures.isEmpty()
        ? failure
        : scope.reach.withheld(failure, "the constructor of " + name);
  }

  /** For {@code super.name()}, which even private access does not take to a private method. */
  static Failure inherited(Scope scope, Class<?> type, String name) {
    return Members.of(type).hasMethod(name) || Reach.PRIVATE.methods(type, name) == null
        ? method(scope, type, name, false)
        : failure(name + " is not public or protected, so a subclass does not inherit it.");
  }

  /** None of the overloads that were tried fits. One of {@code all}, which is private, may. */
  static Failure noMatch(Scope scope, Overloads tried, Overloads all, TypedValue[] args) {
    Failure failure = Resolution.noMatch(scope, tried, args);
    List<Choice> hidden =
        all == tried ? Collections.emptyList() : Resolution.best(scope, all, args);
    return hidden.isEmpty()
        ? failure
        : scope.reach.withheld(failure, hidden.get(0).signature.toString());
  }

  /** Adds to a failed static call that the overload meant may need an object. */
  static Failure withInstanceOverloads(Failure failure, Overloads all) {
    if (failure.code() != Code.NO_MATCHING_OVERLOAD || all.statics == all) {
      return failure;
    }
    StringBuilder text =
        new StringBuilder(failure.getMessage())
            .append("\nThese are instance methods, to be called on an object:");
    for (Signature signature : all.sorted()) {
      if (!signature.isStatic()) {
        text.append("\n  ").append(signature);
      }
    }
    return new Failure(failure.code(), text.toString());
  }

  private static List<String> methodNames(Scope scope, Class<?> type, boolean onlyStatic) {
    Set<String> names = new TreeSet<>();
    for (Signature method : scope.reach.allMethods(type)) {
      if (method.isStatic() || !onlyStatic) {
        names.add(method.name());
      }
    }
    return scope.policy.permitted(type, names);
  }

  private static boolean hasField(Scope scope, Class<?> type, String name) {
    return Members.of(type).field(name) != null
        || scope.reach.privateFields(type).containsKey(name);
  }

  /** {@code canBeOpened} says whether private access would reach the member. */
  private static Failure notPublic(Scope scope, Member member, boolean canBeOpened, String near) {
    String owner = Types.name(Declarations.owner(member));
    String fault =
        Modifier.isPublic(member.getModifiers())
            ? " belongs to a class that is not public or not exported"
            : " is not public";
    String title = owner + "." + member.getName();
    String rule =
        scope.reach == Reach.PRIVATE
            ? ", and private access opens neither the runtime's classes nor a closed module's."
            : ", and calls reach only public members.";
    Failure failure = failure(title + fault + rule + near);
    return canBeOpened ? scope.reach.withheld(failure, title) : failure;
  }

  /** A member that is there, but that nothing can use without a class that is not. */
  private static void checkNotMissing(List<Class<?>> owners, String name) {
    for (Class<?> owner : owners) {
      String missing = Declarations.missingClass(owner, name);
      if (missing != null) {
        String member =
            name.equals("<init>")
                ? "The constructor of " + Types.name(owner)
                : Types.name(owner) + "." + name;
        throw new Failure(
            Code.CLASS_NOT_FOUND,
            member
                + " names the class "
                + missing
                + ", which is missing. Add it to the class path."
                + Platform.whyMissing(missing));
      }
    }
  }

  private static Member declared(Class<?> owner, String name, boolean isMethod) {
    try {
      List<? extends Member> members =
          isMethod
              ? Declarations.<Method>of(owner, Method.class, false)
              : Declarations.<Field>of(owner, Field.class, false);
      return members.stream()
          .filter(each -> !each.isSynthetic() && each.getName().equals(name))
          .findFirst()
          .orElse(null);
    } catch (Failure unlisted) {
      return null;
    }
  }

  private static Failure failure(String message) {
    return new Failure(Code.MEMBER_NOT_FOUND, message);
  }
}
