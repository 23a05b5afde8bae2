package dev.farcall.reflect;

import java.lang.reflect.Type;

/** {@code cast(type, value)}: what Java's cast does, and then the script conversions. */
public final class Casts {
  private Casts() {}

  public static Typed cast(Scope scope, String typeName, Typed arg) {
    Type target = scope.classes.parse(typeName, true);
    Class<?> type = Types.erase(target);
    Object value = arg.value;
    if (isNumericCast(arg, type)) {
      return Typed.cast(Numbers.cast(value, type), type);
    }
    // A cast looks at the object itself, so it can undo an earlier cast.
    Typed actual = value instanceof Literal ? arg : Typed.of(value);
    Conversions conversions = Conversions.real(scope);
    try {
      return Typed.cast(conversions.convert(actual, target), type);
    } catch (Mismatch mismatch) {
      throw mismatch.toFailure("Cannot cast to " + typeName);
    }
  }

  /** Whether a cast would make an argument fit that does not as it is. */
  static boolean wouldHelp(Typed arg, Class<?> type) {
    return isNumericCast(arg, type)
        || !type.isPrimitive()
            && (arg.value == null || arg.role == Typed.Role.CAST && type.isInstance(arg.value));
  }

  private static boolean isNumericCast(Typed arg, Class<?> type) {
    return type.isPrimitive()
        && Numbers.isNumeric(type)
        && arg.value != null
        && Numbers.isNumeric(arg.value.getClass());
  }
}
