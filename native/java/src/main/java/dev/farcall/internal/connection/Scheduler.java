package dev.farcall.internal.connection;

import dev.farcall.internal.connection.callbacks.PendingCalls;
import dev.farcall.internal.connection.threads.Lanes;
import dev.farcall.internal.connection.threads.OwnThread;
import dev.farcall.internal.graph.Awaited;
import dev.farcall.internal.platform.SharedThreads;

/** Sends one connection's runs to their lanes, or to the thread whose call they are part of. */
final class Scheduler {
  private final Lanes lanes;
  private final OwnThread own;
  private final PendingCalls calls;
  private final SharedThreads threads;

  Scheduler(Lanes lanes, OwnThread own, PendingCalls calls, SharedThreads threads) {
    this.lanes = lanes;
    this.own = own;
    this.calls = calls;
    this.threads = threads;
  }

  /** Counts a request against its lane until {@link #release}. */
  void hold(int lane) {
    if (lane == Lanes.OWN) {
      own.hold();
    }
  }

  void release(int lane) {
    if (lane == Lanes.OWN) {
      own.release();
    }
  }

  /** Queues a run. {@code within} is the call whose callback made the request, or 0. */
  void submit(int lane, long within, Runnable run) {
    if (lane != Lanes.OWN || within == 0 || !calls.runWithin(within, run)) {
      lanes.submit(lane, run);
    }
  }

  /** Like {@link #submit}, for a run whose future is done. */
  void resume(int lane, long within, long request, Runnable run) {
    if (lane != Lanes.OWN) {
      lanes.submit(lane, run);
    } else if (!calls.runWithin(within, run)) {
      own.resume(request, run);
    }
  }

  /** Calls back once a future has an outcome. */
  void watch(Awaited awaited, Runnable callback) {
    awaited.watch(threads.pool(), callback);
  }

  boolean isOnOwnThread() {
    return own.isCurrent();
  }

  boolean isOnMainThread() {
    return threads.isOnMainThread();
  }
}
