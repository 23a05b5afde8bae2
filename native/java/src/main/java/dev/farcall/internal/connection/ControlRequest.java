package dev.farcall.internal.connection;

import dev.farcall.internal.connection.threads.BackgroundPool;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.wire.Failure;
import java.util.function.Supplier;

/** A request that runs none of the app's code: a query, an offer of an object, or a refusal. */
final class ControlRequest extends Request implements Runnable {
  private final Supplier<Object> work;

  /** Null to run at once, on the reading thread. */
  private final BackgroundPool pool;

  ControlRequest(
      Replies replies, long id, String kind, BackgroundPool pool, Supplier<Object> work) {
    super(replies, id, 0, kind, null);
    this.pool = pool;
    this.work = work;
  }

  @Override
  void start() {
    if (pool == null) {
      run();
    } else {
      pool.submit(this);
    }
  }

  /** It is short, so it just finishes. */
  @Override
  void cancel() {}

  @Override
  public void run() {
    TypedValue result = null;
    Failure failure = null;
    try {
      result = intercept();
      result = result != null ? result : TypedValue.of(work.get());
    } catch (Throwable thrown) {
      failure = Failure.of(thrown);
    }
    try {
      reply(result, failure);
      replies.flush();
    } catch (Throwable fault) {
      replies.fail(fault);
    }
  }
}
