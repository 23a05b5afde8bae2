package dev.farcall.internal.reflect.invoke;

import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.reflect.convert.Conversions;
import dev.farcall.internal.reflect.members.Bean;
import dev.farcall.internal.reflect.members.KotlinSupport;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Property;
import dev.farcall.internal.reflect.members.ProtectedMembers;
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
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The {@code GET}, {@code SET} and {@code LOOKUP} steps: public fields, failing that properties,
 * and last the private fields that are within reach.
 */
public final class Fields {
  private static final TypedValue[] NO_ARGS = {};

  private Fields() {}

  public static TypedValue get(Scope scope, TypedValue target, String name, Consumer<Object> chosen)
      throws ReflectiveOperationException {
    Object receiver = target.receiver("the field " + name);
    Class<?> type = ownerOf(receiver);
    if (receiver.getClass().isArray() && name.equals("length")) {
      return TypedValue.written(Array.getLength(receiver));
    }
    Property property = property(receiver, name);
    if (property != null) {
      scope.policy.checkProperty(type, name);
      property.checkUsable();
      return Invoker.invoke(scope, holder(target), property.getter.name(), NO_ARGS, chosen);
    }
    Field field = field(receiver, name);
    Signature getter = field == null ? getter(receiver, name) : null;
    field = field == null && getter == null ? privateField(scope, receiver, name) : field;
    if (field != null) {
      scope.policy.check(type, name);
      chosen.accept(Types.name(Declarations.owner(field)) + "." + name);
      return TypedValue.declared(read(type, field, receiver), Types.of(field, type));
    }
    if (getter == null) {
      throw missing(scope, type, name, receiver instanceof Class);
    }
    scope.policy.checkProperty(type, name);
    return Invoker.invoke(scope, target, getter.name(), NO_ARGS, chosen);
  }

  public static void set(
      Scope scope, TypedValue target, String name, TypedValue value, Consumer<Object> chosen)
      throws ReflectiveOperationException {
    Object receiver = target.receiver("the field " + name);
    Class<?> type = ownerOf(receiver);
    Property property = property(receiver, name);
    if (property != null) {
      scope.policy.checkProperty(type, name);
      property.checkUsable();
      if (property.setter == null) {
        scope.policy.check(type, property.getter.name());
        throw property.readOnly();
      }
      Invoker.invoke(
          scope, holder(target), property.setter.name(), new TypedValue[] {value}, chosen);
      return;
    }
    Field field = field(receiver, name);
    String title = Types.name(type) + "." + name;
    if (field == null && (receiver instanceof Class || !Bean.of(type).setters.containsKey(name))) {
      field = privateField(scope, receiver, name);
    }
    if (field != null && !Modifier.isFinal(field.getModifiers())) {
      scope.policy.check(type, name);
      chosen.accept(title);
      write(type, field, receiver, Conversions.to(scope, value, Types.of(field, type), title));
      return;
    }
    Bean bean = receiver instanceof Class ? null : Bean.of(type);
    if (bean != null && bean.setters.containsKey(name)) {
      scope.policy.checkProperty(type, name);
      Invoker.invoke(
          scope, target, bean.setters.get(name).get(0).name(), new TypedValue[] {value}, chosen);
    } else if (field != null
        || bean != null && bean.getter(name) != null
        || type.isArray() && name.equals("length")) {
      scope.policy.check(type, name);
      Failure fixed =
          new Failure(
              Code.BAD_ARGUMENT,
              title + (field != null ? " is final" : " is read-only") + ", so it cannot be set.");
      Field hidden = Reach.PRIVATE.privateFields(type).get(name);
      throw hidden == null || Modifier.isFinal(hidden.getModifiers())
          ? fixed
          : scope.reach.withheld(fixed, "the field " + title);
    } else {
      throw missing(scope, type, name, bean == null);
    }
  }

  /** An element of an array or a list. */
  public static TypedValue element(Scope scope, TypedValue target, int index)
      throws ReflectiveOperationException {
    Object array = indexed(target, index);
    return array == null
        ? Invoker.invoke(
            scope, target, "get", new TypedValue[] {TypedValue.written(index)}, member -> {})
        : TypedValue.declared(Array.get(array, index), array.getClass().getComponentType());
  }

  public static void setElement(Scope scope, TypedValue target, int index, TypedValue value)
      throws ReflectiveOperationException {
    Object array = indexed(target, index);
    if (array == null) {
      Invoker.invoke(
          scope, target, "set", new TypedValue[] {TypedValue.written(index), value}, member -> {});
    } else {
      String title = "Element " + index + " of " + target.typeName();
      Array.set(
          array, index, Conversions.to(scope, value, array.getClass().getComponentType(), title));
    }
  }

  /** The target's array, which has this index; or null if the target is a list. */
  private static Object indexed(TypedValue target, int index) {
    Object receiver = target.receiver("the index " + index);
    if (receiver instanceof List) {
      return null;
    } else if (!receiver.getClass().isArray()) {
      throw new Failure(
          Code.BAD_ARGUMENT,
          "Only an array or a List has an index, and "
              + target.typeName()
              + " is neither."
              + (receiver instanceof Map ? " Call its get or put." : ""));
    }
    int length = Array.getLength(receiver);
    if (index < 0 || index >= length) {
      // Reflection would throw the same, but with no message.
      throw Failure.thrown(
          new ArrayIndexOutOfBoundsException(
              "Index " + index + " out of bounds for length " + length));
    }
    return receiver;
  }

  /** What a dotted name means in source: a class, then its nested classes and fields. */
  public static TypedValue lookup(Scope scope, String name, Consumer<Object> chosen)
      throws ReflectiveOperationException {
    int end = scope.classes.endOfClass(name);
    TypedValue found = TypedValue.ofClass(scope.classes.find(name.substring(0, end)));
    for (String part :
        end == name.length() ? new String[0] : name.substring(end + 1).split("\\.", -1)) {
      found = part(scope, found, part, chosen);
    }
    if (found.role == TypedValue.Role.CLASS) {
      scope.policy.checkKnown((Class<?>) found.value);
    }
    return found;
  }

  /** What one more part of a dotted name means. */
  static TypedValue part(Scope scope, TypedValue found, String part, Consumer<Object> chosen)
      throws ReflectiveOperationException {
    Class<?> owner = found.role == TypedValue.Role.CLASS ? (Class<?>) found.value : null;
    if (owner != null && part.equals("class")) {
      return TypedValue.of(owner);
    }
    Class<?> nested =
        owner == null || field(owner, part) != null ? null : Classes.nested(owner, part);
    return nested == null ? get(scope, found, part, chosen) : TypedValue.ofClass(nested);
  }

  /** Whether a name means a public method, as it does without private access, and not a field. */
  static boolean isPrivateBesideMethod(Scope scope, TypedValue target, String name) {
    Object receiver = target.value;
    return receiver != null
        && privateField(scope, receiver, name) != null
        && property(receiver, name) == null
        && getter(receiver, name) == null
        && Members.of(ownerOf(receiver)).hasMethod(name);
  }

  private static Failure missing(Scope scope, Class<?> type, String name, boolean onClass) {
    Failure failure = MemberErrors.field(scope, type, name, onClass);
    KotlinSupport.View kotlin = onClass ? Members.of(type).kotlin : null;
    String near =
        kotlin == null
            ? ""
            : Suggestions.near(
                name, scope.policy.permitted(type, kotlin.properties(true).keySet()));
    return near.isEmpty() || failure.code() == Code.DENIED || Members.of(type).has(name)
        ? failure
        : new Failure(
            failure.code(), Types.name(type) + " has no static property " + name + "." + near);
  }

  private static Class<?> ownerOf(Object receiver) {
    return receiver instanceof Class ? (Class<?>) receiver : receiver.getClass();
  }

  /** Its accessors come before its field, which is public and unguarded if it is lateinit. */
  private static Property property(Object receiver, String name) {
    KotlinSupport.View kotlin = Members.of(ownerOf(receiver)).kotlin;
    return kotlin == null ? null : kotlin.properties(receiver instanceof Class).get(name);
  }

  /** A property called name is not to be taken for Class.getName. */
  private static TypedValue holder(TypedValue target) {
    return target.value instanceof Class ? TypedValue.ofClass((Class<?>) target.value) : target;
  }

  private static Field field(Object receiver, String name) {
    Members members = Members.of(ownerOf(receiver));
    Field field = members.field(name);
    if (field == null && members.protectedMembers != null && !(receiver instanceof Class)) {
      return members.protectedMembers.field(name);
    }
    return field != null && receiver instanceof Class && !Access.isStatic(field) ? null : field;
  }

  private static Signature getter(Object receiver, String name) {
    return receiver instanceof Class ? null : Bean.of(receiver.getClass()).getter(name);
  }

  private static Field privateField(Scope scope, Object receiver, String name) {
    Field field = scope.reach.privateFields(ownerOf(receiver)).get(name);
    return field != null && receiver instanceof Class && !Access.isStatic(field) ? null : field;
  }

  /** Whether a field is one that a client's subclass inherits, and lets the client use. */
  private static boolean isInherited(Class<?> through, Field field) {
    ProtectedMembers inherited =
        Modifier.isProtected(field.getModifiers()) ? Members.of(through).protectedMembers : null;
    return inherited != null && inherited.field(field.getName()) == field;
  }

  private static Object read(Class<?> through, Field field, Object receiver)
      throws ReflectiveOperationException {
    if (isInherited(through, field)) {
      return Members.of(through).protectedMembers.read(field, receiver);
    }
    try {
      return Declarations.read(field, receiver);
    } catch (IllegalAccessException inherited) {
      return Platform.readInherited(through, field);
    }
  }

  private static void write(Class<?> through, Field field, Object receiver, Object value)
      throws ReflectiveOperationException {
    if (isInherited(through, field)) {
      Members.of(through).protectedMembers.write(field, receiver, value);
    } else {
      Declarations.write(field, receiver, value);
    }
  }
}
