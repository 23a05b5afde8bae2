package dev.farcall.connection;

import dev.farcall.reflect.Typed;
import dev.farcall.wire.Failure;
import java.util.function.Supplier;

/** A request that runs none of the app's code: a query, an offer of an object, or a refusal. */
final class Errand extends Request implements Runnable {
  private final Supplier<Object> work;

  /** Null to run at once, on the reading thread. */
  private final Throttle lane;

  Errand(Connection connection, long id, String kind, Throttle lane, Supplier<Object> work) {
    super(connection, id, kind, null);
    this.lane = lane;
    this.work = work;
  }

  @Override
  void start() {
    if (lane == null) {
      run();
    } else {
      lane.submit(this);
    }
  }

  /** It is short, so it just finishes. */
  @Override
  void cancel() {}

  @Override
  public void run() {
    Typed result = null;
    Failure failure = null;
    try {
      result = intercept();
      result = result != null ? result : Typed.of(work.get());
    } catch (Throwable thrown) {
      failure = Failure.of(thrown);
    }
    reply(result, failure);
    connection.outbox.flush();
  }
}
