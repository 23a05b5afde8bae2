package dev.farcall.internal.reflect.convert;

import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.reflect.members.Bean;
import dev.farcall.internal.reflect.members.Filling;
import dev.farcall.internal.reflect.members.KotlinSupport;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Overloads;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Declarations;
import dev.farcall.internal.reflect.types.Literal;
import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.Suggestions;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.wire.Failure;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Builds a bean or record from a map: through its setters, then its fields. */
public final class Filler implements Filling {
  private final Conversions conversions;
  private final Type target;
  private final Class<?> type;
  private final Bean bean;

  private Filler(Conversions conversions, Type target) {
    this.conversions = conversions;
    this.target = target;
    this.type = Types.erase(target);
    this.bean = Bean.of(type);
  }

  /** The {@code FILL} step. All the data is checked before any of the app's code runs. */
  public static TypedValue fill(Scope scope, String className, TypedValue data) {
    Type target = scope.classes.parse(className, false);
    Class<?> type = Types.erase(target);
    scope.policy.check(type, Policy.CONSTRUCTOR);
    Conversions real = Conversions.real(scope);
    real.inBean = true;
    try {
      if (Map.class.isAssignableFrom(type)) {
        return TypedValue.of(real.convert(data, target));
      }
      fill(real.rehearsal(), (Literal) data.value, target);
      return TypedValue.of(fill(real, (Literal) data.value, target));
    } catch (Mismatch mismatch) {
      throw mismatch.toFailure("Cannot fill " + Types.name(type));
    }
  }

  /** Whether a plain object may stand for this type. It rules out String, Integer and the like. */
  static boolean isBean(Class<?> type) {
    if (type.isInterface() || type.isEnum() || type.isPrimitive() || type.isArray()) {
      return false;
    }
    return Access.isApps(type)
        || Bean.of(type).components != null
        || plainConstructor(type) != null && !Bean.of(type).writable().isEmpty();
  }

  static Object fill(Conversions conversions, Literal data, Type target) {
    boolean wasInBean = conversions.inBean;
    conversions.inBean = true;
    try {
      Filler filler = new Filler(conversions, target);
      filler.permit(Policy.CONSTRUCTOR);
      KotlinSupport.View kotlin = Members.of(filler.type).kotlin;
      if (kotlin != null && kotlin.canFill()) {
        return kotlin.fill(filler, target, data.items);
      }
      return filler.bean.components == null ? filler.bean(data.items) : filler.record(data.items);
    } catch (ReflectiveOperationException e) {
      throw Failure.of(e);
    } finally {
      conversions.inBean = wasInBean;
    }
  }

  /** The constructor with no parameters, or null if there is none that may be used. */
  static Constructor<?> plainConstructor(Class<?> type) {
    return Modifier.isAbstract(type.getModifiers()) ? null : constructor(type, new Class<?>[0]);
  }

  private static Constructor<?> constructor(Class<?> type, Class<?>[] parameters) {
    for (Constructor<?> each : Declarations.<Constructor<?>>of(type, Constructor.class, false)) {
      if (Arrays.equals(each.getParameterTypes(), parameters) && Access.open(each)) {
        return each;
      }
    }
    return null;
  }

  private Object bean(TypedValue[] items) throws ReflectiveOperationException {
    Constructor<?> constructor = plainConstructor(type);
    if (constructor == null) {
      String fault =
          Modifier.isAbstract(type.getModifiers())
              ? " is abstract. Name a concrete class."
              : " has no constructor without parameters. Call one of its constructors instead.";
      throw new Mismatch(Types.name(type) + fault);
    }
    Object object = conversions.isRehearsal ? null : Declarations.call(constructor, null, null);
    for (int i = 0; i < items.length; i += 2) {
      try {
        write(object, key(items[i], bean.writable()), items[i + 1]);
      } catch (Mismatch mismatch) {
        throw mismatch.inKey(items[i]);
      }
    }
    return object;
  }

  @Override
  public boolean isRehearsal() {
    return conversions.isRehearsal;
  }

  @Override
  public Object convert(TypedValue value, Type declared) {
    return conversions.convert(value, declared);
  }

  @Override
  public void write(Object object, String name, TypedValue value)
      throws ReflectiveOperationException {
    if (bean.setters.containsKey(name)) {
      Signature setter =
          new Signature((Method) setter(bean.setters.get(name), value).member, target);
      if (object == null && bean.setters.get(name).size() > 1) {
        // Choosing has rehearsed the value. Again, at each level of nesting, would be exponential.
        return;
      }
      permit(setter.name());
      Object converted = conversions.convert(value, setter.parameters[0]);
      if (object != null) {
        setter.call(object, new Object[] {converted});
      }
      return;
    }
    Field field = bean.fields.get(name);
    permit(name);
    Object converted = conversions.convert(value, Types.of(field, target));
    if (object != null) {
      Declarations.write(field, object, converted);
    }
  }

  private Signature setter(List<Signature> setters, TypedValue value) {
    if (setters.size() == 1) {
      return setters.get(0);
    }
    Overloads overloads = new Overloads(Types.name(type) + "." + setters.get(0).name(), setters);
    try {
      return Resolution.choose(conversions.scope, overloads, new TypedValue[] {value}).signature;
    } catch (Failure failure) {
      throw new Mismatch(failure.getMessage());
    }
  }

  private Object record(TypedValue[] items) throws ReflectiveOperationException {
    List<String> names = bean.components.stream().map(Method::getName).collect(Collectors.toList());
    Class<?>[] types = bean.components.stream().map(Method::getReturnType).toArray(Class<?>[]::new);
    Object[] values = Arrays.stream(types).map(Signature::zero).toArray();
    for (int i = 0; i < items.length; i += 2) {
      try {
        int index = names.indexOf(key(items[i], names));
        Type declared =
            Types.resolve(bean.components.get(index).getGenericReturnType(), types[index], target);
        values[index] = conversions.convert(items[i + 1], declared);
      } catch (Mismatch mismatch) {
        throw mismatch.inKey(items[i]);
      }
    }
    Constructor<?> canonical = constructor(type, types);
    if (canonical == null) {
      throw new Mismatch(Types.name(type) + " is not public");
    }
    return conversions.isRehearsal ? null : Declarations.call(canonical, null, values);
  }

  @Override
  public String key(TypedValue key, Collection<String> known) {
    if (!(key.value instanceof String)) {
      throw new Mismatch("a property's name must be a string");
    }
    String name = (String) key.value;
    if (known.contains(name)) {
      if (!conversions.isRehearsal) {
        conversions.scope.policy.checkProperty(type, name);
      }
      return name;
    } else if (bean.fields.containsKey(name) || bean.getters.containsKey(name)) {
      throw new Mismatch("the property " + name + " of " + Types.name(type) + " is read-only");
    }
    throw new Mismatch(
            Types.name(type)
                + " has no property "
                + name
                + "."
                + Suggestions.nearOrAll(name, known)
                + Platform.whyMissing(type.getName()))
        .asUnknownKey();
  }

  /** A rehearsal stays silent, so that a denied overload does not hide one that is allowed. */
  private void permit(String member) {
    if (!conversions.isRehearsal) {
      conversions.scope.policy.check(type, member);
    }
  }
}
