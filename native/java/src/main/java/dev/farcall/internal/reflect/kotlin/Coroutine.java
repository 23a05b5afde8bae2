package dev.farcall.internal.reflect.kotlin;

import dev.farcall.internal.reflect.types.Suspension;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.wire.Failure;
import java.lang.reflect.Type;
import java.util.concurrent.CompletableFuture;

/** One call of a Kotlin suspend function: the continuation that it is given, and its outcome. */
final class Coroutine implements Suspension {
  /** Completes with a {@code kotlin.Result}, on whatever thread the function ends. */
  private final CompletableFuture<Object> ended = new CompletableFuture<>();

  final Object continuation;

  private final Coroutines library;
  private final Type declared;

  /** Null without kotlinx.coroutines, where nothing can be cancelled. */
  private final Object job;

  /**
   * Prepares a call.
   *
   * @param user any class that sees the Kotlin libraries which the function sees
   * @param staysOnMain whether, if it begins on the main thread, it also goes on there
   */
  Coroutine(Class<?> user, Type declared, boolean staysOnMain) throws ReflectiveOperationException {
    this.library = Coroutines.of(user);
    this.declared = declared;
    this.job = library.newJob();
    Object context = library.contextOf(job, staysOnMain);
    this.continuation =
        KotlinRuntime.implement(
            library.continuationType,
            (self, method, args) -> {
              if (args == null) {
                return context;
              }
              ended.complete(args[0]);
              return null;
            });
  }

  @Override
  public CompletableFuture<?> ended() {
    return ended;
  }

  /** Takes what the call itself returned, which is the outcome unless the function suspended. */
  void began(Object returned) {
    if (returned != library.suspended) {
      ended.complete(returned);
    }
  }

  @Override
  public TypedValue outcome() {
    try {
      Object value = library.unwrap(ended.join());
      // After a tail call, a function that is declared to give Unit can hand on anything.
      return Types.isUnit(Types.erase(declared))
          ? TypedValue.VOID
          : TypedValue.declared(value, declared);
    } catch (ReflectiveOperationException e) {
      throw Failure.of(e);
    }
  }

  /** Cancelling runs the app's handlers, so it happens on another thread. */
  @Override
  public void cancel() {
    if (job != null && !ended.isDone()) {
      Coroutines.THREADS.execute(this::cancelJob);
    }
  }

  private void cancelJob() {
    try {
      library.cancel(job);
    } catch (ReflectiveOperationException tooLate) {
      // The request has its outcome already.
    }
  }
}
