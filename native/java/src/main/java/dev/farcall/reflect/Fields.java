package dev.farcall.reflect;

import dev.farcall.platform.Platform;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.function.Consumer;

/**
 * The {@code GET}, {@code SET} and {@code LOOKUP} steps: public fields, and failing that,
 * properties.
 */
public final class Fields {
  private static final Typed[] NO_ARGS = {};

  private Fields() {}

  public static Typed get(Scope scope, Typed target, String name, Consumer<Object> chosen)
      throws ReflectiveOperationException {
    Object receiver = target.receiver("the field " + name);
    Class<?> type = ownerOf(receiver);
    if (receiver.getClass().isArray() && name.equals("length")) {
      return Typed.written(Array.getLength(receiver));
    }
    KotlinProperty property = property(receiver, name);
    if (property != null) {
      return property.get(scope, target, chosen);
    }
    Field field = field(receiver, name);
    if (field != null) {
      scope.policy.check(type, name);
      chosen.accept(Types.name(field.getDeclaringClass()) + "." + name);
      return Typed.declared(read(type, field, receiver), typeOf(field, type));
    }
    Signature getter = receiver instanceof Class ? null : Bean.of(type).getter(name);
    if (getter == null) {
      throw missing(scope.policy, type, name, receiver instanceof Class);
    }
    return Calls.invoke(scope, target, getter.name(), NO_ARGS, chosen);
  }

  public static void set(
      Scope scope, Typed target, String name, Typed value, Consumer<Object> chosen)
      throws ReflectiveOperationException {
    Object receiver = target.receiver("the field " + name);
    Class<?> type = ownerOf(receiver);
    KotlinProperty property = property(receiver, name);
    if (property != null) {
      property.set(scope, target, value, chosen);
      return;
    }
    Field field = field(receiver, name);
    String title = Types.name(type) + "." + name;
    if (field != null && !Modifier.isFinal(field.getModifiers())) {
      scope.policy.check(type, name);
      chosen.accept(title);
      field.set(receiver, Conversions.to(scope, value, typeOf(field, type), title));
      return;
    }
    Bean bean = receiver instanceof Class ? null : Bean.of(type);
    if (bean != null && bean.setters.containsKey(name)) {
      Calls.invoke(
          scope, target, bean.setters.get(name).get(0).name(), new Typed[] {value}, chosen);
    } else if (field != null
        || bean != null && bean.getter(name) != null
        || type.isArray() && name.equals("length")) {
      scope.policy.check(type, name);
      throw new Failure(
          Code.BAD_ARGUMENT,
          title + (field != null ? " is final" : " is read-only") + ", so it cannot be set.");
    } else {
      throw missing(scope.policy, type, name, bean == null);
    }
  }

  /** What a dotted name means in source: a class, then its nested classes and fields. */
  public static Typed lookup(Scope scope, String name, Consumer<Object> chosen)
      throws ReflectiveOperationException {
    int end = scope.classes.endOfClass(name);
    Typed found = Typed.ofClass(scope.classes.find(name.substring(0, end)));
    for (String part :
        end == name.length() ? new String[0] : name.substring(end + 1).split("\\.", -1)) {
      Class<?> owner = found.role == Typed.Role.CLASS ? (Class<?>) found.value : null;
      Class<?> nested =
          owner == null || field(owner, part) != null ? null : Classes.nested(owner, part);
      if (owner != null && part.equals("class")) {
        found = Typed.of(owner);
      } else {
        found = nested == null ? get(scope, found, part, chosen) : Typed.ofClass(nested);
      }
    }
    if (found.role == Typed.Role.CLASS) {
      scope.policy.checkKnown((Class<?>) found.value);
    }
    return found;
  }

  private static Failure missing(Policy policy, Class<?> type, String name, boolean onClass) {
    Failure failure = Missing.field(policy, type, name, onClass);
    KotlinClass kotlin = onClass ? Members.of(type).kotlin : null;
    String near =
        kotlin == null
            ? ""
            : Suggestions.near(name, policy.permitted(type, kotlin.properties(true).keySet()));
    return near.isEmpty() || Members.of(type).has(name)
        ? failure
        : new Failure(
            failure.code(), Types.name(type) + " has no static property " + name + "." + near);
  }

  private static Class<?> ownerOf(Object receiver) {
    return receiver instanceof Class ? (Class<?>) receiver : receiver.getClass();
  }

  /** Its accessors come before its field, which is public and unguarded if it is lateinit. */
  private static KotlinProperty property(Object receiver, String name) {
    KotlinClass kotlin = Members.of(ownerOf(receiver)).kotlin;
    return kotlin == null ? null : kotlin.properties(receiver instanceof Class).get(name);
  }

  private static Field field(Object receiver, String name) {
    Field field = Members.of(ownerOf(receiver)).field(name);
    return field != null && receiver instanceof Class && !Access.isStatic(field) ? null : field;
  }

  static Type typeOf(Field field, Class<?> through) {
    return Types.resolve(field.getGenericType(), field.getType(), through);
  }

  private static Object read(Class<?> through, Field field, Object receiver)
      throws ReflectiveOperationException {
    try {
      return field.get(receiver);
    } catch (IllegalAccessException inherited) {
      return Platform.readInherited(through, field);
    }
  }
}
