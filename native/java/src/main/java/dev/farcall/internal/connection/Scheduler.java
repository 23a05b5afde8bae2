package dev.farcall.internal.connection;

import dev.farcall.internal.connection.callbacks.PendingCalls;
import dev.farcall.internal.connection.threads.Lanes;
import dev.farcall.internal.connection.threads.OwnThread;
import dev.farcall.internal.graph.Awaited;
import dev.farcall.internal.platform.SharedThreads;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;

/** Sends one connection's runs to their lanes, or to the thread whose call they are part of. */
final class Scheduler {
  /** How deep background requests may nest through callbacks. Each level holds a thread. */
  private static final int MAX_BACKGROUND_DEPTH = 256;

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

  /** How many background requests lead to this one through callbacks, itself included. */
  int backgroundDepth(Header request) {
    int outer = request.within == 0 ? 0 : calls.backgroundDepth(request.within);
    if (request.lane == Lanes.BACKGROUND && outer >= MAX_BACKGROUND_DEPTH) {
      throw new Failure(
          Code.LIMIT_EXCEEDED,
          "Background requests are nested "
              + MAX_BACKGROUND_DEPTH
              + " deep in callbacks, which is the limit. Make the inner calls with no thread"
              + " option, and they run on the thread that waits.");
    }
    return request.lane == Lanes.BACKGROUND ? outer + 1 : outer;
  }

  /** Queues a run. */
  void submit(Header request, Runnable run) {
    if (!startsWithin(request, run)) {
      lanes.submit(request.lane, run);
    }
  }

  /** Like {@link #submit}, for a run whose future is done. */
  void resume(Header request, Runnable run) {
    if (request.lane != Lanes.OWN) {
      submit(request, run);
    } else if (!startsWithin(request, run)) {
      own.resume(request.id, run);
    }
  }

  /** Lets lane 0 go on without this thread, if it is that lane's. */
  void replace(Thread stuck) {
    own.replace(stuck);
  }

  /** A callback's request must not queue behind the threads that wait for that very callback. */
  private boolean startsWithin(Header request, Runnable run) {
    if (request.within == 0) {
      return false;
    } else if (request.lane == Lanes.BACKGROUND) {
      return lanes.offerToBackground(run) || calls.borrowThread(request.within, run);
    }
    return request.lane == Lanes.OWN && calls.runWithin(request.within, run);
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
