package dev.farcall.internal.reflect.convert;

import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.reflect.members.Bean;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.Declarations;
import dev.farcall.internal.reflect.types.Literal;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;

/** Keeps track of the objects built from a shared list or map, and finds how they have changed. */
public final class Changes {
  private Changes() {}

  /** The whole new content of a shared literal, or null if native code has not changed it. */
  public static TypedValue of(Scope scope, TypedValue shared) {
    Literal literal = (Literal) shared.value;
    // Each object began as a copy of those before it, so the latest that changed has it all.
    for (int i = literal.builds.size() - 1; i >= 0; i--) {
      Literal.Build build = literal.builds.get(i);
      TypedValue[] now = build.contents == null ? null : contents(scope, literal, build.object);
      if (now != null && !areSame(now, build)) {
        return TypedValue.literal(literal.isMap, now);
      }
    }
    return null;
  }

  /** A value in which each shared literal is a plain one, with the changes made to it so far. */
  public static TypedValue applied(Scope scope, TypedValue value) {
    if (!(value.value instanceof Literal)) {
      return value;
    }
    Literal literal = (Literal) value.value;
    TypedValue[] now =
        (literal.builds == null ? literal : (Literal) current(scope, value).value).items;
    TypedValue[] items = new TypedValue[now.length];
    Arrays.setAll(items, i -> applied(scope, now[i]));
    return literal.builds == null && Arrays.equals(items, now)
        ? value
        : TypedValue.literal(literal.isMap, items);
  }

  /** What a shared literal held before native code changed it. */
  public static TypedValue[] first(TypedValue shared) {
    Literal literal = (Literal) shared.value;
    for (Literal.Build build : literal.builds) {
      if (build.contents != null) {
        return build.contents;
      }
    }
    return literal.items;
  }

  /** Whether two readings of an item are alike. Boxes are made anew. */
  public static boolean isSame(TypedValue one, TypedValue other) {
    return one.value == other.value
        || one.value != null
            && Results.isScalar(one.value)
            && Objects.deepEquals(one.value, other.value);
  }

  /** Notes an object that was built from a shared literal. */
  static void watch(Scope scope, Literal literal, Object built, boolean hasContents) {
    literal.builds.add(
        new Literal.Build(built, hasContents ? contents(scope, literal, built) : null));
  }

  /** An object that was built from a shared literal and is of this type too, or null. */
  static Object builtAs(Literal literal, Type target) {
    for (Literal.Build build : literal.builds) {
      if (Types.erase(target).isInstance(build.object) && holdsOnly(build, target)) {
        return build.object;
      }
    }
    return null;
  }

  /** What to build another object from: the literal with the changes made to it so far. */
  static TypedValue current(Scope scope, TypedValue shared) {
    TypedValue changed = of(scope, shared);
    if (changed == null) {
      return shared;
    }
    // Inner literals stay literals, which can take whatever form the new object needs.
    Map<Object, TypedValue> origins = new IdentityHashMap<>();
    for (TypedValue item : ((Literal) shared.value).items) {
      if (item.value instanceof Literal && ((Literal) item.value).builds != null) {
        ((Literal) item.value).built().forEach(built -> origins.put(built, item));
      }
    }
    TypedValue[] items = ((Literal) changed.value).items;
    Arrays.setAll(items, i -> origins.getOrDefault(items[i].value, items[i]));
    return changed;
  }

  /** Erasure would let a list of Integers pass for a {@code List<Long>}. */
  private static boolean holdsOnly(Literal.Build build, Type target) {
    boolean isMap = build.object instanceof Map;
    if (target instanceof Class || !isMap && !(build.object instanceof Collection)) {
      return true;
    }
    Class<?> first = Types.erase(Types.argument(target, isMap ? Map.class : Iterable.class, 0));
    Class<?> second = isMap ? Types.erase(Types.argument(target, Map.class, 1)) : first;
    Object[] items =
        first == Object.class && second == first ? new Object[0] : Results.itemsOf(build.object);
    for (int i = 0; i < items.length; i++) {
      if (items[i] != null && !(i % 2 == 0 ? first : second).isInstance(items[i])) {
        return false;
      }
    }
    return true;
  }

  /** Null if the policy does not let it be read. */
  private static TypedValue[] contents(Scope scope, Literal literal, Object built) {
    Class<?> type = built.getClass();
    if (type.isArray()) {
      TypedValue[] items = new TypedValue[Array.getLength(built)];
      Arrays.setAll(items, i -> TypedValue.declared(Array.get(built, i), type.getComponentType()));
      return items;
    } else if (literal.isMap && !(built instanceof Map)) {
      return properties(scope, literal.items, built);
    }
    return Results.isCopied(scope.policy, built)
        ? Arrays.stream(Results.itemsOf(built)).map(TypedValue::of).toArray(TypedValue[]::new)
        : null;
  }

  /** The keys that were given. One that cannot be read keeps the value that was given. */
  private static TypedValue[] properties(Scope scope, TypedValue[] given, Object object) {
    Class<?> type = object.getClass();
    Bean bean = Bean.of(type);
    TypedValue[] items = given.clone();
    for (int i = 0; i < items.length; i += 2) {
      String name = (String) items[i].value;
      Field field = bean.fields.get(name);
      Signature getter = bean.getter(name);
      try {
        if (!scope.policy.permits(type, getter == null ? name : getter.name())) {
          continue;
        } else if (field != null
            && (getter == null || getter.returns.isAssignableFrom(field.getType()))) {
          // The field comes first: reading it runs no code, and gives no defensive copy.
          items[i + 1] = TypedValue.declared(Declarations.read(field, object), field.getType());
        } else if (getter != null) {
          items[i + 1] = getter.result(getter.call(object, null));
        }
      } catch (ReflectiveOperationException unreadable) {
        // Nobody asked for this read, so it must not fail the call.
      }
    }
    return items;
  }

  private static boolean areSame(TypedValue[] now, Literal.Build build) {
    TypedValue[] before = build.contents;
    for (int i = 0; i < now.length && now.length == before.length; i++) {
      Object item = now[i].value;
      // A bean's getter may copy what it gives out.
      boolean isCopy = item != null && isBean(build.object) && Platform.isBuiltIn(item.getClass());
      if (!isSame(now[i], before[i]) && !(isCopy && Objects.deepEquals(item, before[i].value))) {
        return false;
      }
    }
    return now.length == before.length;
  }

  private static boolean isBean(Object built) {
    return !(built instanceof Map || built instanceof Collection || built.getClass().isArray());
  }
}
