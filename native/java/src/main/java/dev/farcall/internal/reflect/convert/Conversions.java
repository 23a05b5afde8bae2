package dev.farcall.internal.reflect.convert;

import dev.farcall.internal.reflect.members.Choice;
import dev.farcall.internal.reflect.members.KotlinSupport;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.Declarations;
import dev.farcall.internal.reflect.types.Fit;
import dev.farcall.internal.reflect.types.Literal;
import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.Numbers;
import dev.farcall.internal.reflect.types.Suggestions;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.internal.wire.PreciseDate;
import dev.farcall.wire.Failure;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Converts values to declared types, exactly or not at all.
 *
 * <p>Choosing an overload rehearses the same code: a rehearsal finds how well a value fits, but
 * builds nothing, initialises no class and runs no native code.
 */
public final class Conversions {
  final Scope scope;
  final boolean isRehearsal;

  /** Inside a bean. JSON has no other way to write a decimal than a string or a double. */
  boolean inBean;

  /** The worst fit so far. */
  Fit fit = Fit.DIRECT;

  private Conversions(Scope scope, boolean isRehearsal) {
    this.scope = scope;
    this.isRehearsal = isRehearsal;
  }

  public static Conversions real(Scope scope) {
    return new Conversions(scope, false);
  }

  /** A rehearsal within this conversion, to choose among a bean's setters. */
  Conversions rehearsal() {
    Conversions rehearsal = new Conversions(scope, true);
    rehearsal.inBean = inBean;
    return rehearsal;
  }

  /** How well a value fits a type; or a {@link Mismatch}. */
  static Fit fit(Scope scope, TypedValue value, Type type) {
    Conversions rehearsal = new Conversions(scope, true);
    rehearsal.convert(value, type);
    return rehearsal.fit;
  }

  /** Converts a value, or fails with a {@code BAD_ARGUMENT} about {@code subject}. */
  public static Object to(Scope scope, TypedValue value, Type type, Object subject) {
    try {
      return real(scope).convert(value, type);
    } catch (Mismatch mismatch) {
      throw mismatch.toFailure(subject.toString());
    }
  }

  /** The arguments of a call, as the chosen method or constructor takes them. */
  public static Object[] arguments(Scope scope, Choice choice, TypedValue[] args) {
    Signature signature = choice.signature;
    Object[] arguments = new Object[signature.erased.length];
    int fixed = choice.spread ? arguments.length - 1 : arguments.length;
    if (choice.spread) {
      arguments[fixed] = Array.newInstance(choice.parameter(fixed), args.length - fixed);
    }
    for (int i = 0; i < args.length; i++) {
      Type parameter = signature.parameter(i, choice.spread);
      Object argument = args[i].value;
      try {
        if (args[i].type != parameter || argument == null || !Numbers.isSimple(argument)) {
          argument = real(scope).convert(args[i], parameter);
        }
      } catch (Mismatch mismatch) {
        throw mismatch.toFailure("Argument " + (i + 1) + " of " + signature);
      }
      if (i < fixed) {
        arguments[i] = argument;
      } else {
        Array.set(arguments[fixed], i - fixed, argument);
      }
    }
    return arguments;
  }

  /** A value as an ordinary object, with any literal built. */
  public static Object toObject(Scope scope, TypedValue value) {
    return value.value instanceof Literal
        ? to(scope, value, Object.class, "The value")
        : value.value;
  }

  /** A real list of these items, which later steps may call and change. */
  public static TypedValue collected(Scope scope, List<TypedValue> items) {
    TypedValue literal = TypedValue.literal(false, items.toArray(new TypedValue[0]));
    return withContents(literal, toObject(scope, literal));
  }

  /**
   * One round's value for {@link #collected}. A row of ordinary objects is built at once, which
   * spares a long loop two more walks over all its rows.
   */
  public static TypedValue row(TypedValue value) {
    Literal literal = value.value instanceof Literal ? (Literal) value.value : null;
    if (literal == null || literal.isMap || literal.builds != null || value.isRetained) {
      return value;
    }
    List<Object> row = new ArrayList<>(literal.items.length);
    for (TypedValue item : literal.items) {
      Object object = item.value;
      if (object instanceof Literal
          || object instanceof Callback
          || object instanceof PreciseDate
          || object instanceof Class) {
        return value;
      }
      row.add(object);
    }
    return TypedValue.built(row, literal.items);
  }

  /** What was built from a literal, with the types of its items, at every depth. */
  private static TypedValue withContents(TypedValue literal, Object built) {
    if (built.getClass() != literal.type) {
      return TypedValue.of(built);
    }
    TypedValue[] items = ((Literal) literal.value).items.clone();
    Object[] real = Results.itemsOf(built);
    for (int i = 0; i < items.length; i++) {
      if (items[i].value instanceof Literal) {
        boolean isThere = real.length == items.length && real[i] != null;
        items[i] = isThere ? withContents(items[i], real[i]) : TypedValue.NULL;
      }
    }
    return TypedValue.built(built, items);
  }

  /** A callback's answer as the return type of a method that is not void. */
  public static Object answer(Scope scope, TypedValue value, Signature method) {
    return to(scope, value, method.genericReturn, "The answer of the callback for " + method);
  }

  public Object convert(TypedValue arg, Type declared) {
    Object value = arg.value;
    Class<?> type = Types.erase(declared);
    if (value == null) {
      return nullAs(arg, type);
    } else if (value instanceof Literal) {
      return Containers.convert(this, arg, Types.upperBound(declared));
    } else if (value instanceof Callback) {
      return callbackAs((Callback) value, Types.upperBound(declared));
    } else if (value instanceof PreciseDate) {
      return Dates.convert(this, arg, type);
    } else if (value instanceof Class && !isRehearsal) {
      scope.policy.checkArgument((Class<?>) value);
    }
    if (arg.type == type && declared == type) {
      return value;
    } else if (type.isPrimitive() && Numbers.widens(Numbers.unboxed(arg.type), type)) {
      note(arg.type.isPrimitive() ? Fit.DIRECT : Fit.BOXED);
      return widened(arg, type);
    } else if (type.isAssignableFrom(Numbers.boxed(arg.type))) {
      checkOtherBounds(arg, declared);
      note(arg.type.isPrimitive() ? Fit.BOXED : Fit.DIRECT);
      return value;
    } else if (arg.role == TypedValue.Role.CAST) {
      throw new Mismatch(arg, type);
    }
    if (Dates.isDate(value)) {
      return Dates.convert(this, arg, type);
    }
    note(Fit.CONVERTED);
    KotlinSupport.View kotlin =
        arg.role == TypedValue.Role.CLASS ? Members.of((Class<?>) value).kotlin : null;
    if (kotlin != null && kotlin.standsFor(type)) {
      return isRehearsal ? null : kotlin.singleton();
    }
    return value instanceof String ? stringAs(arg, type) : numberAs(arg, type);
  }

  void note(Fit needed) {
    if (!needed.isWithin(fit)) {
      fit = needed;
    }
  }

  private Object callbackAs(Callback callback, Type type) {
    Class<?> erased = Types.erase(type);
    if (!erased.isInterface()
        && Modifier.isAbstract(erased.getModifiers())
        && !Modifier.isFinal(erased.getModifiers())) {
      note(Fit.FALLBACK);
      Extension.checkFits(callback, type);
      return isRehearsal ? null : callback.extend(scope, type);
    }
    callback.checkFits(erased);
    return isRehearsal ? null : callback.implement(scope.policy, type);
  }

  private Object nullAs(TypedValue arg, Class<?> type) {
    if (type.isPrimitive()) {
      // javac chooses such an overload for a null Integer, and only the call fails.
      if (isRehearsal && arg.type != null && Numbers.widens(Numbers.unboxed(arg.type), type)) {
        note(Fit.BOXED);
        return null;
      }
    } else if (arg.type == null || type.isAssignableFrom(arg.type)) {
      return null;
    } else if (arg.role != TypedValue.Role.CAST && arg.type.isAssignableFrom(type)) {
      // Erasure hides that map.get(key) was to give a String.
      note(Fit.CONVERTED);
      return null;
    }
    throw new Mismatch(arg, type);
  }

  private static Object widened(TypedValue arg, Class<?> type) {
    int precision = Numbers.precision(arg.value);
    if (type == float.class && precision > 0 || type == double.class && precision > 1) {
      throw cannotHold(arg, type);
    }
    return type == boolean.class ? arg.value : Numbers.cast(arg.value, type);
  }

  /** Erasure keeps only the first bound of {@code T extends Number & Comparable<T>}. */
  private static void checkOtherBounds(TypedValue arg, Type declared) {
    if (declared instanceof TypeVariable) {
      for (Type bound : ((TypeVariable<?>) declared).getBounds()) {
        if (!Types.erase(bound).isAssignableFrom(Numbers.boxed(arg.type))) {
          throw new Mismatch(arg, Types.erase(bound));
        }
      }
    }
  }

  private Object numberAs(TypedValue arg, Class<?> type) {
    Object value = arg.value;
    if (Numbers.isWhole(value)
        && (Numbers.isNumeric(type) || type == BigInteger.class || type == BigDecimal.class)) {
      note(Numbers.unboxed(type) == char.class ? Fit.LAST_RESORT : Fit.CONVERTED);
      Object exact = Numbers.exactly((Number) value, type);
      if (exact == null) {
        throw cannotHold(arg, type);
      }
      return exact;
    } else if (value instanceof Double && Numbers.unboxed(type) == float.class) {
      note(Fit.LAST_RESORT);
      double real = (Double) value;
      float narrow = (float) real;
      if (Float.isInfinite(narrow) != Double.isInfinite(real) || narrow == 0 && real != 0) {
        throw cannotHold(arg, type);
      }
      return narrow;
    } else if (value instanceof Double && type == BigDecimal.class && inBean) {
      return decimal(arg);
    }
    throw new Mismatch(arg, type);
  }

  private Object stringAs(TypedValue arg, Class<?> type) {
    String text = (String) arg.value;
    if (Numbers.unboxed(type) == char.class && text.length() == 1) {
      return text.charAt(0);
    } else if (type.isEnum()) {
      return constant(arg, type);
    } else if (type == BigDecimal.class && inBean) {
      return decimal(arg);
    }
    throw new Mismatch(arg, type);
  }

  private Object constant(TypedValue arg, Class<?> type) {
    String name = (String) arg.value;
    Field field = Members.of(type).field(name);
    if (field == null || !field.isEnumConstant()) {
      Collection<Field> fields = Members.of(type).allFields().values();
      List<String> names =
          fields.stream()
              .filter(Field::isEnumConstant)
              .map(Field::getName)
              .collect(Collectors.toList());
      throw new Mismatch(
          Types.name(type)
              + " has no constant "
              + name
              + "."
              + Suggestions.nearOrAll(name, scope.policy.permitted(type, names)));
    } else if (isRehearsal) {
      return null;
    }
    scope.policy.check(type, name);
    try {
      return Declarations.read(field, null);
    } catch (ReflectiveOperationException e) {
      throw Failure.of(e);
    }
  }

  private static BigDecimal decimal(TypedValue arg) {
    try {
      return new BigDecimal(arg.value.toString());
    } catch (NumberFormatException notDecimal) {
      throw new Mismatch(arg, BigDecimal.class);
    }
  }

  private static Mismatch cannotHold(TypedValue arg, Class<?> type) {
    return new Mismatch(
        Types.name(type)
            + " cannot hold "
            + (arg.spelling() == null ? "this integer" : arg.spelling())
            + " exactly");
  }
}
