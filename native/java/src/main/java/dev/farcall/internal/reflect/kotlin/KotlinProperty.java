package dev.farcall.internal.reflect.kotlin;

import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Overloads;
import dev.farcall.internal.reflect.members.Property;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.util.Collections;

/** A Kotlin property that has a public getter, as one class offers it. */
final class KotlinProperty extends Property {

  final Declaration declaration;

  private final Class<?> owner;

  private KotlinProperty(
      Class<?> owner, Declaration declaration, Signature getter, Signature setter) {
    super(declaration.name, getter, setter);
    this.owner = owner;
    this.declaration = declaration;
  }

  /** Null if it has no getter that can be called there: it is private, or only a field. */
  static KotlinProperty find(Members members, boolean onClass, Declaration declaration) {
    Signature getter = accessor(members, onClass, declaration.getter, 0);
    Signature setter = accessor(members, onClass, declaration.setter, 1);
    return getter == null ? null : new KotlinProperty(members.type, declaration, getter, setter);
  }

  /** The accessors of a value class have the bare value, so a large UInt would read as negative. */
  @Override
  public void checkUsable() {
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

  @Override
  public Failure readOnly() {
    String fault = declaration.isVar ? " has no public setter" : " is a val";
    return new Failure(
        Code.BAD_ARGUMENT, Types.name(owner) + "." + name + fault + ", so it cannot be set.");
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
