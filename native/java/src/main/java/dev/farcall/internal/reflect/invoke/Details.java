package dev.farcall.internal.reflect.invoke;

import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Declarations;
import dev.farcall.internal.reflect.types.Types;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.GenericDeclaration;
import java.lang.reflect.MalformedParameterizedTypeException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What a description of one class adds for generated types: generics, parameter names, and each
 * member as source declares it. Where a class's generic signatures cannot be read, they are left
 * out, and the erased types stand alone.
 */
final class Details {
  private final Class<?> type;
  private final ParameterNames parameterNames = new ParameterNames();

  Details(Class<?> type) {
    this.type = type;
  }

  Map<String, Object> ofClass(List<Class<?>> supertypes) {
    return ifReadable(
        details -> {
          details.put("typeParameters", declarations(type));
          details.put(
              "genericSupertypes",
              supertypes.stream()
                  .filter(each -> each.getTypeParameters().length > 0)
                  .map(each -> Types.parameterized(each, each.getTypeParameters()))
                  .map(each -> seenHere(Types.resolve(each, Types.erase(each), type), type))
                  .toArray());
        });
  }

  Map<String, Object> of(Signature signature) {
    GenericDeclaration member = (GenericDeclaration) signature.member;
    String[] names = signature.isAsCompiled() ? parameterNames.of(signature.member) : null;
    return ifReadable(
        details -> {
          details.put("parameterNames", names);
          details.put("typeParameters", declarations(member));
          details.put(
              "genericParameters",
              Arrays.stream(signature.parameters).map(each -> seenHere(each, member)).toArray());
          if (member instanceof Method) {
            details.put("genericReturns", seenHere(signature.genericReturn, member));
          }
          details.put("signature", asDeclared(signature, names));
        });
  }

  Map<String, Object> of(Field field) {
    int modifiers = field.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC | Modifier.FINAL);
    return ifReadable(
        details -> {
          String name = Types.name(Declarations.owner(field)) + "." + field.getName();
          String declaration = asDeclared(field.getGenericType()) + " " + name;
          details.put("genericType", seenHere(Types.of(field, type), type));
          details.put("signature", (Modifier.toString(modifiers) + " " + declaration).trim());
        });
  }

  private Object[] declarations(GenericDeclaration owner) {
    return Arrays.stream(owner.getTypeParameters())
        .map(each -> declaration(each, bound -> seenHere(bound, owner)))
        .toArray();
  }

  /** A type in terms of this class's variables and the member's own. Any other is erased. */
  private String seenHere(Type generic, GenericDeclaration member) {
    return spell(
        generic,
        variable -> {
          GenericDeclaration owner = variable.getGenericDeclaration();
          if (!owner.equals(type) && !owner.equals(member)) {
            return Types.name(Types.erase(variable));
          }
          // An inherited method's T must not hide the T that this class passes to its supertype.
          boolean hides =
              !owner.equals(type)
                  && Arrays.stream(type.getTypeParameters())
                      .anyMatch(each -> each.getName().equals(variable.getName()));
          return hides ? variable.getName() + "_" : variable.getName();
        });
  }

  private static String asDeclared(Signature signature, String[] names) {
    Method method = signature.member instanceof Method ? (Method) signature.member : null;
    Constructor<?> constructor = method == null ? (Constructor<?>) signature.member : null;
    Type[] types =
        method != null ? method.getGenericParameterTypes() : constructor.getGenericParameterTypes();
    if (types.length != signature.parameters.length) {
      types = signature.parameters;
    }
    List<String> parameters = new ArrayList<>();
    for (int i = 0; i < types.length; i++) {
      boolean dots = signature.isVariadic && i == types.length - 1;
      String spelled = dots ? asDeclared(Types.component(types[i])) + "..." : asDeclared(types[i]);
      parameters.add(names == null ? spelled : spelled + " " + names[i]);
    }
    TypeVariable<?>[] variables = ((GenericDeclaration) signature.member).getTypeParameters();
    Class<?>[] thrown =
        method != null ? method.getExceptionTypes() : constructor.getExceptionTypes();
    String owner = Types.name(Declarations.owner(signature.member));
    return (Modifier.isPrivate(signature.member.getModifiers()) ? "private " : "")
        + (Access.isStatic(signature.member) ? "static " : "")
        + list("<", variables, each -> declaration(each, Details::asDeclared), "> ")
        + (method == null
            ? owner
            : asDeclared(
                    signature.isAsCompiled() ? method.getGenericReturnType() : signature.returns)
                + (" " + owner + "." + signature.name()))
        + ("(" + parameters.stream().collect(Collectors.joining(", ")) + ")")
        + list(" throws ", thrown, Types::name, "");
  }

  private static String asDeclared(Type generic) {
    return spell(generic, TypeVariable::getName);
  }

  private static String declaration(TypeVariable<?> variable, Function<Type, String> spelling) {
    String bounds =
        Arrays.stream(variable.getBounds())
            .filter(bound -> bound != Object.class)
            .map(spelling)
            .collect(Collectors.joining(" & "));
    return spelling.apply(variable) + (bounds.isEmpty() ? "" : " extends " + bounds);
  }

  private static String spell(Type generic, Function<TypeVariable<?>, String> nameOf) {
    if (generic instanceof TypeVariable) {
      return nameOf.apply((TypeVariable<?>) generic);
    } else if (generic instanceof GenericArrayType) {
      return spell(Types.component(generic), nameOf) + "[]";
    } else if (generic instanceof ParameterizedType) {
      Type[] arguments = ((ParameterizedType) generic).getActualTypeArguments();
      return Types.name(Types.erase(generic))
          + list("<", arguments, each -> spell(each, nameOf), ">");
    } else if (generic instanceof WildcardType) {
      Type[] lower = ((WildcardType) generic).getLowerBounds();
      Type upper = ((WildcardType) generic).getUpperBounds()[0];
      return lower.length > 0
          ? "? super " + spell(lower[0], nameOf)
          : upper == Object.class ? "?" : "? extends " + spell(upper, nameOf);
    }
    return Types.name(Types.erase(generic));
  }

  /** The items between two texts, or nothing if there are none. */
  private static <T> String list(String before, T[] items, Function<T, String> text, String after) {
    return items.length == 0
        ? ""
        : Arrays.stream(items).map(text).collect(Collectors.joining(", ", before, after));
  }

  /** All that {@code writer} puts in a map, or nothing if it meets a type that cannot be had. */
  private static Map<String, Object> ifReadable(Consumer<Map<String, Object>> writer) {
    Map<String, Object> details = new LinkedHashMap<>();
    try {
      writer.accept(details);
    } catch (TypeNotPresentException
        | MalformedParameterizedTypeException
        | LinkageError
        // ART's word for a type variable that is out of scope.
        | AssertionError unreadable) {
      details.clear();
    }
    return details;
  }
}
