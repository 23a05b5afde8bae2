package dev.farcall.internal.graph;

import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.Suspension;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;

/** The outcome of a future, which arrives on whatever thread completes it. */
public final class Awaited {
  private final Scope scope;
  private final Object future;

  /** Null unless the future is a completion's. */
  private final Completion completion;

  /** Null unless the future is that of a suspend function, which this run alone waits for. */
  private final Suspension coroutine;

  private Object value;
  private Throwable error;

  /** Cleared by {@link #abandon}, so that a future that never completes does not keep the run. */
  private volatile Runnable whenSettled;

  private volatile Future<?> waiter;

  Awaited(Scope scope, TypedValue target) {
    this.scope = scope;
    Object object = target.receiver("awaited()");
    coroutine = target.isSuspended() ? (Suspension) object : null;
    completion = object instanceof Completion ? (Completion) object : null;
    if (coroutine != null) {
      future = coroutine.ended();
    } else if (completion != null) {
      future = completion.outcome;
    } else if (object instanceof CompletionStage || object instanceof Future) {
      scope.policy.check(object.getClass(), object instanceof Future ? "get" : "whenComplete");
      future = object;
    } else {
      throw new Failure(
          Code.BAD_ARGUMENT,
          "awaited() needs a Future or a CompletionStage, but got " + target.typeName() + ".");
    }
  }

  static boolean isFuture(Object object) {
    return object instanceof CompletionStage
        || object instanceof Future
        || object instanceof Completion;
  }

  /** Takes the outcome if it is there already. A minimal stage is a Future that refuses to say. */
  boolean settleNow() {
    boolean canAsk =
        future.getClass() == CompletableFuture.class || !(future instanceof CompletionStage);
    boolean isDone = canAsk && ((Future<?>) future).isDone();
    if (isDone) {
      block();
    }
    return isDone;
  }

  /**
   * Calls back once there is an outcome. A plain Future can only be waited for, so that takes a
   * thread.
   */
  public void watch(ExecutorService pool, Runnable callback) {
    whenSettled = callback;
    if (future instanceof CompletionStage) {
      ((CompletionStage<?>) future).whenComplete(this::settle);
    } else {
      waiter = pool.submit(this::block);
    }
  }

  /**
   * Stops waiting. A future goes on, since others may be waiting for it too; a coroutine does not.
   */
  public void abandon() {
    whenSettled = null;
    if (waiter != null) {
      waiter.cancel(true);
    } else if (coroutine != null) {
      coroutine.cancel();
    }
  }

  TypedValue outcome() {
    if (coroutine != null) {
      return coroutine.outcome();
    } else if (error == null) {
      return completion == null ? TypedValue.of(value) : completion.value(scope);
    }
    boolean wrapped = error instanceof CompletionException || error instanceof ExecutionException;
    throw Failure.thrown(wrapped && error.getCause() != null ? error.getCause() : error);
  }

  private void block() {
    Object result;
    try {
      result = ((Future<?>) future).get();
    } catch (Throwable thrown) {
      settle(null, thrown);
      return;
    }
    settle(result, null);
  }

  private void settle(Object result, Throwable thrown) {
    value = result;
    error = thrown;
    Runnable callback = whenSettled;
    if (callback != null) {
      callback.run();
    }
  }
}
