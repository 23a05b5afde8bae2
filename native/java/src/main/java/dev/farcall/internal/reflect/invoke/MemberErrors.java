package dev.farcall.internal.reflect.invoke;

import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.reflect.members.Bean;
import dev.farcall.internal.reflect.members.KotlinSupport;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Overloads;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.policy.Classes;
import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Declarations;
import dev.farcall.internal.reflect.types.Suggestions;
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

  static Failure method(Policy policy, Class<?> type, String name, boolean onClass) {
    KotlinSupport.View kotlin = Members.of(type).kotlin;
    if (kotlin == null) {
      return javaMethod(policy, type, name, onClass);
    }
    Class<?> holder = onClass ? kotlin.holderOf(name) : null;
    Class<?> searched = holder == null ? type : holder;
    String hidden = kotlin.whyHidden(searched, name);
    return hidden != null
        ? failure(hidden)
        : javaMethod(policy, searched, name, onClass && holder == null);
  }

  private static Failure javaMethod(Policy policy, Class<?> type, String name, boolean onClass) {
    Members members = Members.of(type);
    String title = Types.name(type) + "." + name;
    if (members.methods(name) != null) {
      return failure(title + " is an instance method. Call it on an object, not on the class.");
    } else if (members.field(name) != null || type.isArray() && name.equals("length")) {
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
        return failure(
            notPublic(hidden) + Suggestions.near(name, methodNames(policy, type, onClass)));
      }
    }
    return failure(
        Types.name(type)
            + " has no "
            + (onClass ? "static " : "")
            + "method "
            + name
            + "."
            + Suggestions.near(name, methodNames(policy, type, onClass))
            + Platform.whyMissing(type.getName()));
  }

  static Failure field(Policy policy, Class<?> type, String name, boolean onClass) {
    policy.checkKnown(type);
    Members members = Members.of(type);
    String title = Types.name(type) + "." + name;
    if (members.field(name) != null) {
      return failure(title + " is an instance field. Use it on an object, not on the class.");
    } else if (members.methods(name) != null) {
      return notField(type, name);
    } else if (onClass && Classes.nested(type, name) != null) {
      return failure(title + " is a class, not a field. Name it in full.");
    }
    checkNotMissing(members.supertypes, name);
    for (Class<?> owner : members.supertypes) {
      Member hidden = declared(owner, name, false);
      if (hidden != null) {
        return failure(notPublic(hidden));
      }
    }
    Set<String> names = new TreeSet<>(members.allFields().keySet());
    if (onClass) {
      names.addAll(Classes.nestedNames(type));
    } else {
      names.addAll(
          type.isArray() ? Collections.singleton("length") : Bean.of(type).getters.keySet());
    }
    String near = Suggestions.near(name, policy.permitted(type, names));
    return failure(
        Types.name(type)
            + " has no "
            + (onClass ? "static field " : "field or property ")
            + name
            + "."
            + (near.isEmpty() ? Suggestions.near(name, methodNames(policy, type, false)) : near)
            + Platform.whyMissing(type.getName()));
  }

  static Failure notField(Class<?> type, String name) {
    return failure(Types.name(type) + "." + name + " is a method, not a field. Call it.");
  }

  static Failure constructor(Policy policy, Class<?> type) {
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
    List<String> permitted = policy.permitted(type, factories);
    return failure(
        name
            + fault
            + (permitted.isEmpty()
                ? ""
                : " Its static " + Suggestions.either(permitted) + " gives one.")
            + (type.isInterface() ? "" : Platform.whyMissing(type.getName())));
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

  private static List<String> methodNames(Policy policy, Class<?> type, boolean onlyStatic) {
    Set<String> names = new TreeSet<>();
    for (Signature method : Members.of(type).allMethods()) {
      if (method.isStatic() || !onlyStatic) {
        names.add(method.name());
      }
    }
    return policy.permitted(type, names);
  }

  private static String notPublic(Member member) {
    String owner = Types.name(Declarations.owner(member));
    String fault =
        Modifier.isPublic(member.getModifiers())
            ? " belongs to a class that is not public or not exported"
            : " is not public";
    return owner + "." + member.getName() + fault + ", and calls reach only public members.";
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
