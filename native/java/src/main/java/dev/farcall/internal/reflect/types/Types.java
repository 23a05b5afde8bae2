package dev.farcall.internal.reflect.types;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.MalformedParameterizedTypeException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Generic types: erasing them, naming them, and filling in the variables that a subtype binds. */
public final class Types {
  private Types() {}

  /** A class as source spells it. */
  public static String name(Class<?> type) {
    if (type.isArray()) {
      return name(type.getComponentType()) + "[]";
    }
    try {
      String canonical = type.getCanonicalName();
      return canonical == null ? type.getName() : canonical;
    } catch (LinkageError outerClassMissing) {
      return type.getName();
    }
  }

  /** Whether it is Kotlin's way to say void where only an object will do. */
  public static boolean isUnit(Class<?> type) {
    return type.getName().equals("kotlin.Unit");
  }

  /** The only value of a type that {@link #isUnit}. */
  public static Object unit(Class<?> type) throws ReflectiveOperationException {
    return type.getField("INSTANCE").get(null);
  }

  /** The type itself, its superclasses, its interfaces with each before its parents, and Object. */
  public static List<Class<?>> supertypes(Class<?> type) {
    List<Class<?>> all = new ArrayList<>();
    for (Class<?> each = type; each != null && each != Object.class; each = each.getSuperclass()) {
      all.add(each);
    }
    Deque<Class<?>> interfaces = new ArrayDeque<>();
    for (int i = all.size() - 1; i >= 0; i--) {
      addInterfaces(all.get(i), interfaces);
    }
    all.addAll(interfaces);
    if (!type.isPrimitive()) {
      all.add(Object.class);
    }
    return all;
  }

  public static Class<?> erase(Type type) {
    if (type instanceof Class) {
      return (Class<?>) type;
    } else if (type instanceof ParameterizedType) {
      return (Class<?>) ((ParameterizedType) type).getRawType();
    } else if (type instanceof GenericArrayType) {
      return Array.newInstance(erase(component(type)), 0).getClass();
    }
    return erase(upperBound(type));
  }

  /** The type itself, or the first bound of a wildcard or variable. */
  public static Type upperBound(Type type) {
    if (type instanceof Class) {
      return type;
    } else if (isOutOfScope(type)) {
      return Object.class;
    } else if (type instanceof WildcardType) {
      return upperBound(((WildcardType) type).getUpperBounds()[0]);
    }
    return type instanceof TypeVariable
        ? upperBound(((TypeVariable<?>) type).getBounds()[0])
        : type;
  }

  /** Whether a type has a type argument that says more than Object. */
  static boolean bindsAnything(Type type) {
    if (type instanceof ParameterizedType) {
      for (Type argument : ((ParameterizedType) type).getActualTypeArguments()) {
        if (argument != Object.class && !(argument instanceof TypeVariable)) {
          return true;
        }
      }
    }
    return false;
  }

  public static Type component(Type array) {
    return array instanceof GenericArrayType
        ? ((GenericArrayType) array).getGenericComponentType()
        : ((Class<?>) array).getComponentType();
  }

  /** What {@code context} binds a type parameter of one of its supertypes to. */
  public static Type argument(Type context, Class<?> supertype, int index) {
    // Every row that a loop collects asks this of Object, and reflection on variables is slow.
    return context == Object.class
        ? context
        : resolve(supertype.getTypeParameters()[index], Object.class, context);
  }

  /** A member's declared type as seen through {@code context}, and never wider than its erasure. */
  public static Type resolve(Type declared, Class<?> erased, Type context) {
    if (declared instanceof Class) {
      return declared;
    }
    try {
      Map<Type, Type> bindings = new HashMap<>();
      bind(context, bindings);
      Type resolved = substitute(declared, bindings);
      return erased.isAssignableFrom(erase(resolved)) ? resolved : erased;
    } catch (TypeNotPresentException | MalformedParameterizedTypeException | LinkageError broken) {
      return erased;
    }
  }

  /** A field's type as seen through {@code context}. */
  public static Type of(Field field, Type context) {
    try {
      return resolve(field.getGenericType(), field.getType(), context);
    } catch (TypeNotPresentException | MalformedParameterizedTypeException | LinkageError broken) {
      return field.getType();
    }
  }

  public static Type parameterized(Class<?> raw, Type[] arguments) {
    return new ParameterizedType() {
      @Override
      public Type[] getActualTypeArguments() {
        return arguments.clone();
      }

      @Override
      public Type getRawType() {
        return raw;
      }

      @Override
      public Type getOwnerType() {
        return null;
      }
    };
  }

  public static Type arrayOf(Type component) {
    if (component instanceof Class) {
      return Array.newInstance((Class<?>) component, 0).getClass();
    }
    return (GenericArrayType) () -> component;
  }

  private static void addInterfaces(Class<?> type, Deque<Class<?>> found) {
    Class<?>[] parents = type.getInterfaces();
    for (int i = parents.length - 1; i >= 0; i--) {
      if (!found.contains(parents[i])) {
        addInterfaces(parents[i], found);
        found.addFirst(parents[i]);
      }
    }
  }

  /**
   * Whether a type is a variable that is out of scope, as in some of Kotlin's lambdas. A JVM gives
   * null for it. ART gives a variable that throws when it is first asked anything.
   */
  public static boolean isOutOfScope(Type type) {
    try {
      return type == null
          || type instanceof TypeVariable
              && ((TypeVariable<?>) type).getGenericDeclaration() == null;
    } catch (AssertionError illegalReference) {
      return true;
    }
  }

  private static void bind(Type type, Map<Type, Type> bindings) {
    Class<?> raw = erase(type);
    if (type instanceof ParameterizedType) {
      Type[] arguments =
          substituteAll(((ParameterizedType) type).getActualTypeArguments(), bindings);
      for (int i = 0; i < arguments.length; i++) {
        bindings.putIfAbsent(raw.getTypeParameters()[i], arguments[i]);
      }
    }
    if (raw.getGenericSuperclass() != null) {
      bind(raw.getGenericSuperclass(), bindings);
    }
    for (Type parent : raw.getGenericInterfaces()) {
      bind(parent, bindings);
    }
  }

  private static Type substitute(Type type, Map<Type, Type> bindings) {
    if (isOutOfScope(type)) {
      return Object.class;
    } else if (type instanceof ParameterizedType) {
      return parameterized(
          erase(type),
          substituteAll(((ParameterizedType) type).getActualTypeArguments(), bindings));
    } else if (type instanceof GenericArrayType) {
      return arrayOf(substitute(component(type), bindings));
    } else if (type instanceof WildcardType) {
      // "? super T" takes a T and "? extends T" gives one, so either way values are made as T.
      Type[] lower = ((WildcardType) type).getLowerBounds();
      return substitute(
          lower.length > 0 ? lower[0] : ((WildcardType) type).getUpperBounds()[0], bindings);
    } else if (type instanceof TypeVariable && !bindings.containsKey(type)) {
      Type bound = ((TypeVariable<?>) type).getBounds()[0];
      Type real = StandIn.realVariable((TypeVariable<?>) type);
      if (real != type) {
        return substitute(real, bindings);
      }
      return bound == null || bound instanceof TypeVariable ? substitute(bound, bindings) : type;
    }
    return bindings.getOrDefault(type, type);
  }

  private static Type[] substituteAll(Type[] types, Map<Type, Type> bindings) {
    Type[] result = new Type[types.length];
    for (int i = 0; i < types.length; i++) {
      result[i] = substitute(types[i], bindings);
    }
    return result;
  }
}
