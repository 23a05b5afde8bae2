package dev.farcall.internal.graph;

import dev.farcall.internal.reflect.convert.Callback;
import dev.farcall.internal.reflect.convert.Conversions;
import dev.farcall.internal.reflect.convert.Elements;
import dev.farcall.internal.reflect.convert.Filler;
import dev.farcall.internal.reflect.convert.Snapshot;
import dev.farcall.internal.reflect.invoke.Fields;
import dev.farcall.internal.reflect.invoke.Invoker;
import dev.farcall.internal.reflect.invoke.MethodReference;
import dev.farcall.internal.reflect.invoke.Subclasses;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Step;
import java.util.Arrays;
import java.util.function.Consumer;

/** The steps that give a result and leave the order of steps alone. */
final class Operations {
  private Operations() {}

  /** Tells {@code chosen} which member it uses. */
  static TypedValue evaluate(
      Scope scope, Step step, TypedValue target, TypedValue[] values, Consumer<Object> chosen)
      throws ReflectiveOperationException {
    switch (step.kind) {
      case INVOKE:
        if (target.value instanceof RecordedFunction) {
          throw new Failure(
              Code.MEMBER_NOT_FOUND,
              "A recorded function has no method "
                  + step.name
                  + " until it is passed where an interface is declared.");
        }
        return Invoker.invoke(scope, target, step.name, values, chosen);
      case CONSTRUCT:
        return target == null
            ? Invoker.construct(scope, step.name, values, chosen)
            : Invoker.construct(scope, target, values, chosen);
      case GET:
        return step.name == null
            ? Fields.element(scope, target, step.number)
            : Fields.get(scope, target, step.name, chosen);
      case SET:
        if (step.name == null) {
          Fields.setElement(scope, target, step.number, values[0]);
        } else {
          Fields.set(scope, target, step.name, values[0], chosen);
        }
        return TypedValue.VOID;
      case FILL:
        return Filler.fill(scope, step.name, values[0]);
      case RETAIN:
        return target.retain();
      case SNAPSHOT:
        return Snapshot.of(scope, target);
      case LOOKUP:
        return Fields.lookup(scope, step.name, chosen);
      case COMPLETION:
        return TypedValue.of(new Completion());
      case REFERENCE:
        return MethodReference.of(scope, target, step.name, step.number != 0, chosen);
      case ITERATE:
        return TypedValue.of(new Cursor(elements(scope, target, "for await")));
      case NEXT:
        return next(scope, target, step.number);
      case PARAMETER:
        return RecordedFunction.parameter(target, step.number);
      case NOTIFY:
        return tell(values);
      case SUBCLASS:
        return Subclasses.create(
            scope,
            step.name,
            step.number,
            values[0],
            Arrays.copyOfRange(values, 1, values.length),
            chosen);
      case SUPER:
        return Subclasses.invokeSuper(scope, target, step.name, values, chosen);
      default:
        throw Failure.invalid("This executor has no step " + step.kind + ".");
    }
  }

  static Elements elements(Scope scope, TypedValue target, String use) {
    Elements elements = Elements.of(scope.policy, target.receiver(use));
    if (elements == null) {
      throw new Failure(
          Code.BAD_ARGUMENT,
          use
              + " needs an array, Iterable, Map, Iterator, Enumeration or Stream, but got "
              + target.typeName()
              + ".");
    }
    return elements;
  }

  private static TypedValue next(Scope scope, TypedValue cursor, int most) {
    if (!(cursor.value instanceof Cursor)) {
      throw new Failure(
          Code.BAD_ARGUMENT, "NEXT needs what ITERATE gave, but got " + cursor.typeName() + ".");
    }
    return Conversions.collected(
        scope, ((Cursor) cursor.value).next(most, scope.limits.messageBytes));
  }

  private static TypedValue tell(TypedValue[] values) {
    if (!(values[0].value instanceof Notifiable)) {
      throw new Failure(
          Code.BAD_ARGUMENT,
          "notify() needs a function of the client's, a stream's emit or a completion, but got "
              + (values[0].value instanceof Callback
                  ? "a function that runs natively"
                  : values[0].typeName())
              + ".");
    }
    ((Notifiable) values[0].value).tell(Arrays.copyOfRange(values, 1, values.length));
    return TypedValue.VOID;
  }
}
