package dev.farcall.internal.reflect.kotlin;

import dev.farcall.internal.reflect.members.KotlinSupport;
import dev.farcall.wire.Failure;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Collects a Kotlin {@code Flow}. It holds a thread only while the flow is producing. */
final class KotlinFlow implements KotlinSupport.Collector {
  private final Object flow;
  private final Predicate<Object> emit;
  private final Consumer<Failure> end;

  /** The thread within {@link #collect}, which must not be kept waiting for the reader. */
  private volatile Thread starter;

  private volatile Coroutine coroutine;
  private volatile boolean isCancelled;

  KotlinFlow(Object flow, Predicate<Object> emit, Consumer<Failure> end) {
    this.flow = flow;
    this.emit = emit;
    this.end = end;
  }

  @Override
  public void collect() {
    try {

      Class<?> type = KotlinRuntime.load(flow.getClass(), "kotlinx.coroutines.flow.Flow");
      Class<?> collector = KotlinRuntime.load(type, "kotlinx.coroutines.flow.FlowCollector");
      Coroutines library = Coroutines.of(type);
      Object unit = KotlinRuntime.unit(type);
      Object taker =
          KotlinRuntime.implement(
              collector, (self, method, args) -> take(library, unit, args[0], args[1]));
      coroutine = new Coroutine(type, Object.class, false);
      if (isCancelled) {
        return;
      }
      coroutine.ended().thenRun(this::ended);
      starter = Thread.currentThread();
      coroutine.began(
          type.getMethod("collect", collector, library.continuationType)
              .invoke(flow, taker, coroutine.continuation));
    } catch (Throwable thrown) {
      end.accept(Failure.of(thrown));
    } finally {
      starter = null;
    }
  }

  @Override
  public void cancel() {
    isCancelled = true;
    if (coroutine != null) {
      coroutine.cancel();
    }
  }

  private Object take(Coroutines library, Object unit, Object item, Object continuation) {
    if (Thread.currentThread() == starter) {
      Coroutines.THREADS.execute(() -> takeAndResume(library, unit, item, continuation));
      return library.suspended;
    } else if (!emit.test(item)) {
      throw new CancellationException("The client left the stream.");
    }
    return unit;
  }

  private void takeAndResume(Coroutines library, Object unit, Object item, Object continuation) {
    try {
      try {
        if (!emit.test(item)) {
          cancel();
        }
      } finally {
        library.continuationType.getMethod("resumeWith", Object.class).invoke(continuation, unit);
      }
    } catch (Throwable thrown) {
      end.accept(Failure.of(thrown));
    }
  }

  private void ended() {
    try {
      coroutine.outcome();
      end.accept(null);
    } catch (Failure failure) {
      end.accept(failure);
    }
  }
}
