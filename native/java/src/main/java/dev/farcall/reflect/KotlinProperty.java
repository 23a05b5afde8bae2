package dev.farcall.reflect;

import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.util.Collections;
import java.util.function.Consumer;

/** A Kotlin property that has a public getter, as one class offers it. */
final class KotlinProperty {
  final String name;
  final Signature getter;

  /** Null unless it is public. */
  final Signature setter;

  final Declaration declaration;

  private final Class<?> owner;

  private KotlinProperty(
      Class<?> owner, Declaration declaration, Signature getter, Signature setter) {
    this.owner = owner;
    this.name = declaration.name;
    this.declaration = declaration;
    this.getter = getter;
    this.setter = setter;
  }

  /** Null if it has no getter that can be called there: it is private, or only a field. */
  static KotlinProperty find(Members members, boolean onClass, Declaration declaration) {
    Signature getter = accessor(members, onClass, declaration.getter, 0);
    Signature setter = accessor(members, onClass, declaration.setter, 1);
    return getter == null ? null : new KotlinProperty(members.type, declaration, getter, setter);
  }

  /** The accessors of a value class have the bare value, so a large UInt would read as negative. */
  void checkNotValueClass() {
    if (getter.name().contains("-")) {
      throw new Failure(
          Code.BAD_ARGUMENT,
          Types.name(owner)
              + "."
              + name
              + " is of a value class, which Kotlin hides from Java. Add a property of a plain"
              + " type.");
    }
  }

  Typed get(Scope scope, Typed target, Consumer<Object> chosen)
      throws ReflectiveOperationException {
    checkNotValueClass();
    return Calls.invoke(scope, receiver(target), getter.name(), new Typed[0], chosen);
  }

  void set(Scope scope, Typed target, Typed value, Consumer<Object> chosen)
      throws ReflectiveOperationException {
    checkNotValueClass();
    if (setter == null) {
      scope.policy.check(owner, getter.name());
      String fault = declaration.isVar ? " has no public setter" : " is a val";
      throw new Failure(
          Code.BAD_ARGUMENT, Types.name(owner) + "." + name + fault + ", so it cannot be set.");
    }
    Calls.invoke(scope, receiver(target), setter.name(), new Typed[] {value}, chosen);
  }

  /** A property called name is not to be taken for Class.getName. */
  private static Typed receiver(Typed target) {
    return target.value instanceof Class ? Typed.ofClass((Class<?>) target.value) : target;
  }

  private static Signature accessor(Members members, boolean onClass, String name, int count) {
    Overloads overloads =
        name == null ? null : onClass ? members.statics(name) : members.methods(name);
    for (Signature each :
        overloads == null ? Collections.<Signature>emptyList() : overloads.sorted()) {
      if (each.isAsCompiled() && each.erased.length == count) {
        return each;
      }
    }
    return null;
  }

  /** A property as Kotlin's metadata records it. */
  static final class Declaration {
    private static final int NAME = 2;
    private static final int RECEIVER_TYPE = 5;
    private static final int FLAGS = 11;
    private static final int IS_VAR = 1 << 8;
    private static final int IS_LATEINIT = 1 << 12;
    private static final int JVM_SIGNATURE = 100;
    private static final int JVM_GETTER = 3;
    private static final int JVM_SETTER = 4;
    private static final int JVM_NAME = 1;

    final String name;
    final boolean isVar;
    final boolean isLateinit;

    /** The accessors' JVM names; null where there is none, and for an extension. */
    final String getter;

    final String setter;

    Declaration(Protobuf message, KotlinNames names) {
      name = names.text(message, NAME);
      isVar = (message.number(FLAGS, 0) & IS_VAR) != 0;
      isLateinit = (message.number(FLAGS, 0) & IS_LATEINIT) != 0;
      Protobuf signature = message.message(JVM_SIGNATURE);
      boolean isExtension = message.has(RECEIVER_TYPE);
      getter = isExtension ? null : names.text(signature.message(JVM_GETTER), JVM_NAME);
      setter = isExtension ? null : names.text(signature.message(JVM_SETTER), JVM_NAME);
    }
  }
}
