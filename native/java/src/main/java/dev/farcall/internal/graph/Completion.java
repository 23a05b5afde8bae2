package dev.farcall.internal.graph;

import dev.farcall.internal.reflect.convert.Callback;
import dev.farcall.internal.reflect.convert.Conversions;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.Literal;
import dev.farcall.internal.reflect.types.TypedValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A callback that is also a future: its first call settles it. */
final class Completion extends Callback implements Notifiable {
  /** The arguments of that call, but for those that are declared as errors. */
  final CompletableFuture<List<TypedValue>> outcome = new CompletableFuture<>();

  Completion() {
    super(Shape.FUNCTION);
  }

  @Override
  public void tell(TypedValue[] args) {
    outcome.complete(Arrays.asList(args));
  }

  @Override
  protected Object call(Signature method, boolean isNamed, Object[] args) {
    TypedValue[] typed = method.arguments(args);
    List<TypedValue> values = new ArrayList<>();
    for (int i = 0; i < args.length; i++) {
      if (!method.takesError(i)) {
        values.add(typed[i]);
      } else if (args[i] != null) {
        outcome.completeExceptionally((Throwable) args[i]);
      }
    }
    outcome.complete(values);
    return method.nothing();
  }

  /** Null for no argument, the argument for one, a list for several. Call it once settled. */
  TypedValue value(Scope scope) {
    List<TypedValue> values = outcome.join();
    if (values.size() > 1) {
      return Conversions.collected(scope, values);
    } else if (values.isEmpty()) {
      return TypedValue.NULL;
    }
    TypedValue only = values.get(0);
    return only.value instanceof Literal
        ? TypedValue.built(Conversions.toObject(scope, only), ((Literal) only.value).items)
        : only;
  }
}
