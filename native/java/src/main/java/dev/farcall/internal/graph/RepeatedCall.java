package dev.farcall.internal.graph;

import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.FunctionValue;
import dev.farcall.internal.reflect.types.Numbers;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.wire.Step;
import java.lang.reflect.Type;

/**
 * A call in a loop with nothing but constants for arguments, such as {@code row.getInt(1)}. While
 * its receiver keeps its type, the policy and the choice of overload would say the same each round.
 */
final class RepeatedCall {
  final Signature signature;
  private final Class<?> type;
  private final Type generic;
  private final Object[] arguments;

  private RepeatedCall(TypedValue target, Signature signature, Object[] arguments) {
    this.type = target.value.getClass();
    this.generic = target.generic;
    this.signature = signature;
    this.arguments = arguments;
  }

  /** The call that a step has just made, or null if its arguments need work in every round. */
  static RepeatedCall of(Step step, TypedValue target, Object chosen) {
    if (step.kind != Step.Kind.INVOKE
        || !(chosen instanceof Signature)
        || target.value instanceof Class
        || target.value instanceof FunctionValue
        || ((Signature) chosen).parameters.length != step.values.length) {
      return null;
    }
    Signature signature = (Signature) chosen;
    for (int i = 0; i < step.values.length; i++) {
      Object value = step.values[i];
      if (value == null
          || !Numbers.isSimple(value)
          || Numbers.unboxed(value.getClass()) != signature.parameters[i]) {
        return null;
      }
    }
    return new RepeatedCall(target, signature, step.values);
  }

  boolean takes(TypedValue target) {
    return target.value != null && target.value.getClass() == type && target.generic == generic;
  }

  TypedValue call(TypedValue target) throws ReflectiveOperationException {
    return signature.result(signature.call(target.value, arguments));
  }
}
