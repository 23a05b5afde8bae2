package dev.farcall.internal.reflect.convert;

import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.Numbers;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import java.lang.reflect.Constructor;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.MalformedParameterizedTypeException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * The part of javac's inference that erasure hides. An Integer and a Long each fit a {@code T}, but
 * not the same {@code T} once one of them must be a {@code Comparable<T>}.
 */
final class Bounds {
  /** For each type variable, the classes that it must be a supertype of. */
  private final Map<Type, Set<Class<?>>> lower = new LinkedHashMap<>();

  /** And those that it must be a subtype of. */
  private final Map<Type, Set<Class<?>>> upper = new HashMap<>();

  private final Signature signature;

  private Bounds(Signature signature) {
    this.signature = signature;
  }

  /** Throws a {@link Mismatch} unless each of a method's type variables can be some one type. */
  static void check(Signature signature, boolean spread, TypedValue[] args) {
    try {
      Bounds bounds = new Bounds(signature);
      for (int i = 0; i < args.length; i++) {
        // Of a null that nobody cast, erasure may have left too wide a type.
        if (args[i].value != null || args[i].role == TypedValue.Role.CAST) {
          bounds.addArgument(i, spread, Numbers.boxed(args[i].type));
        }
      }
      new ArrayList<>(bounds.lower.keySet()).forEach(bounds::addDeclaredBounds);
      bounds.lower.forEach(bounds::checkVariable);
    } catch (TypeNotPresentException | MalformedParameterizedTypeException | LinkageError broken) {
      // Then erasure is all that is known.
    }
  }

  private void addArgument(int index, boolean spread, Class<?> given) {
    Type declared = signature.parameter(index, spread);
    Class<?> type = given;
    while (declared instanceof GenericArrayType && type.isArray()) {
      declared = Types.component(declared);
      type = type.getComponentType();
    }
    if (!Types.erase(declared).isAssignableFrom(type)) {
      return;
    } else if (isInferred(declared)) {
      add(lower, declared, type);
    } else if (declared instanceof ParameterizedType && Access.isPublic(type)) {
      // A hidden class is left out: it often serves for any type argument, by an unchecked cast.
      addArguments(withWildcards(index), type);
    }
  }

  private void addDeclaredBounds(Type variable) {
    for (Type bound : ((TypeVariable<?>) variable).getBounds()) {
      for (Class<?> type : new ArrayList<>(lower.get(variable))) {
        addArguments(bound, type);
        checkFixedArguments(variable, bound, type);
      }
    }
  }

  /**
   * What follows from a class being a {@code Comparable<T>}, or a {@code Comparable<? super T>}.
   */
  private void addArguments(Type wanted, Class<?> type) {
    Type[] arguments = argumentsOf(wanted);
    for (int i = 0; i < arguments.length; i++) {
      Class<?> actual = argument(type, wanted, i);
      WildcardType wildcard =
          arguments[i] instanceof WildcardType ? (WildcardType) arguments[i] : null;
      if (actual == Object.class) {
        continue;
      } else if (wildcard == null) {
        add(lower, arguments[i], actual);
        add(upper, arguments[i], actual);
      } else if (wildcard.getLowerBounds().length > 0) {
        add(upper, wildcard.getLowerBounds()[0], actual);
      } else {
        add(lower, wildcard.getUpperBounds()[0], actual);
      }
    }
  }

  /** A bound such as {@code T extends Comparable<String>}. */
  private static void checkFixedArguments(Type variable, Type bound, Class<?> type) {
    Type[] arguments = argumentsOf(bound);
    for (int i = 0; i < arguments.length; i++) {
      Class<?> actual = argument(type, bound, i);
      if (arguments[i] instanceof Class && actual != Object.class && actual != arguments[i]) {
        throw new Mismatch(variable + " cannot be " + Types.name(type) + ", which is no " + bound);
      }
    }
  }

  private void checkVariable(Type variable, Set<Class<?>> types) {
    for (Class<?> limit : upper.getOrDefault(variable, Collections.emptySet())) {
      for (Class<?> type : types) {
        if (!limit.isAssignableFrom(type)) {
          throw new Mismatch(
              variable + " cannot be both " + Types.name(limit) + " and " + Types.name(type));
        }
      }
    }
  }

  private void add(Map<Type, Set<Class<?>>> bounds, Type variable, Class<?> type) {
    if (isInferred(variable)) {
      bounds.computeIfAbsent(variable, key -> new LinkedHashSet<>()).add(type);
    }
  }

  /** A class's own variable is inferred only by its constructors. On a raw object it is erased. */
  private boolean isInferred(Type type) {
    return type instanceof TypeVariable
        && !Types.isOutOfScope(type)
        && (signature.member instanceof Constructor
            || !(((TypeVariable<?>) type).getGenericDeclaration() instanceof Class));
  }

  /** A signature's own types have lost their wildcards. Null if it is not as it was compiled. */
  private Type withWildcards(int index) {
    Member member = signature.member;
    Type[] compiled =
        member instanceof Method
            ? ((Method) member).getGenericParameterTypes()
            : ((Constructor<?>) member).getGenericParameterTypes();
    return compiled.length == signature.erased.length && index < compiled.length
        ? compiled[index]
        : null;
  }

  private static Type[] argumentsOf(Type type) {
    return type instanceof ParameterizedType
        ? ((ParameterizedType) type).getActualTypeArguments()
        : new Type[0];
  }

  /** What a class gives one of a supertype's parameters; Object if it does not say. */
  private static Class<?> argument(Class<?> type, Type supertype, int index) {
    Type actual = Types.argument(type, Types.erase(supertype), index);
    return actual instanceof TypeVariable ? Object.class : Types.erase(actual);
  }
}
