package dev.farcall.internal.reflect.convert;

import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.Numbers;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import java.lang.reflect.Constructor;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.MalformedParameterizedTypeException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The part of javac's inference that erasure hides. An Integer and a Long are each Comparable, but
 * there is no {@code T extends Comparable<T>} that is both.
 */
final class Bounds {
  private Bounds() {}

  /** Throws a {@link Mismatch} unless each of a method's type variables can be some one type. */
  static void check(Signature signature, boolean spread, TypedValue[] args) {
    Map<TypeVariable<?>, List<Class<?>>> given = new LinkedHashMap<>();
    for (int i = 0; i < args.length; i++) {
      Type declared = signature.parameter(i, spread);
      Class<?> type = args[i].type;
      while (declared instanceof GenericArrayType && type != null) {
        declared = Types.component(declared);
        type = type.getComponentType();
      }
      if (type != null
          && isInferred(signature, declared)
          && Types.erase(declared).isAssignableFrom(Numbers.boxed(type))) {
        given
            .computeIfAbsent((TypeVariable<?>) declared, key -> new ArrayList<>())
            .add(Numbers.boxed(type));
      }
    }
    given.forEach(Bounds::checkVariable);
  }

  /** A class's own variable is inferred only by its constructors. On a raw object it is erased. */
  private static boolean isInferred(Signature signature, Type declared) {
    return declared instanceof TypeVariable
        && (signature.member instanceof Constructor
            || !(((TypeVariable<?>) declared).getGenericDeclaration() instanceof Class));
  }

  private static void checkVariable(TypeVariable<?> variable, List<Class<?>> types) {
    try {
      for (Type bound : variable.getBounds()) {
        Type[] arguments =
            bound instanceof ParameterizedType
                ? ((ParameterizedType) bound).getActualTypeArguments()
                : new Type[0];
        for (int i = 0; i < arguments.length; i++) {
          for (Class<?> type : types) {
            Type actual = Types.argument(type, Types.erase(bound), i);
            if (!(actual instanceof TypeVariable)
                && !agrees(variable, arguments[i], Types.erase(actual), types)) {
              throw new Mismatch(
                  "no one "
                      + variable.getName()
                      + " extends "
                      + bound.toString()
                      + " can be "
                      + types.stream()
                          .map(Types::name)
                          .distinct()
                          .collect(Collectors.joining(" and ")));
            }
          }
        }
      }
    } catch (TypeNotPresentException | MalformedParameterizedTypeException | LinkageError broken) {
      // Then erasure is all that is known.
    }
  }

  /**
   * Whether {@code actual}, which one of the types has for the bound's argument, suits them all.
   */
  private static boolean agrees(Type variable, Type wanted, Class<?> actual, List<Class<?>> types) {
    Type[] lower =
        wanted instanceof WildcardType
            ? ((WildcardType) wanted).getLowerBounds()
            : new Type[] {wanted};
    if (lower.length == 0 || lower[0] == null) {
      return true;
    } else if (lower[0] instanceof Class) {
      return wanted instanceof Class
          ? actual == wanted
          : actual.isAssignableFrom((Class<?>) lower[0]);
    }
    return !variable.equals(lower[0]) || types.stream().allMatch(actual::isAssignableFrom);
  }
}
