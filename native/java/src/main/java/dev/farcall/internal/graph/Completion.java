package dev.farcall.internal.graph;

import dev.farcall.internal.reflect.convert.Callback;
import dev.farcall.internal.reflect.members.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A callback that is also a future: its first call settles it. */
final class Completion extends Callback {
  final CompletableFuture<Object> outcome = new CompletableFuture<>();

  Completion() {
    super(Shape.FUNCTION);
  }

  @Override
  protected Object call(Signature method, boolean isNamed, Object[] args) {
    List<Object> values = new ArrayList<>();
    for (int i = 0; i < args.length; i++) {
      if (!method.takesError(i)) {
        values.add(args[i]);
      } else if (args[i] != null) {
        outcome.completeExceptionally((Throwable) args[i]);
      }
    }
    outcome.complete(asOneValue(values));
    return method.nothing();
  }
}
