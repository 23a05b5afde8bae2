package dev.farcall.internal.reflect.convert;

import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.Literal;
import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.Numbers;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import java.lang.reflect.Type;

/** {@code cast(type, value)}: what Java's cast does, and then the script conversions. */
public final class Casts {
  private Casts() {}

  public static TypedValue cast(Scope scope, String typeName, TypedValue arg) {
    Type target = scope.classes.parse(typeName, true);
    Class<?> type = Types.erase(target);
    Object value = arg.value;
    if (isNumericCast(arg, type)) {
      return TypedValue.cast(Numbers.cast(value, type), type);
    }
    // A cast looks at the object itself, so it can undo an earlier cast.
    TypedValue actual = value instanceof Literal ? arg : TypedValue.of(value);
    Conversions conversions = Conversions.real(scope);
    try {
      return TypedValue.cast(conversions.convert(actual, target), type);
    } catch (Mismatch mismatch) {
      throw mismatch.toFailure("Cannot cast to " + typeName);
    }
  }

  /** Whether a cast would make an argument fit that does not as it is. */
  static boolean wouldHelp(TypedValue arg, Class<?> type) {
    return isNumericCast(arg, type)
        || !type.isPrimitive()
            && (arg.value == null
                || arg.role == TypedValue.Role.CAST && type.isInstance(arg.value));
  }

  private static boolean isNumericCast(TypedValue arg, Class<?> type) {
    return type.isPrimitive()
        && Numbers.isNumeric(type)
        && arg.value != null
        && Numbers.isNumeric(arg.value.getClass());
  }
}
