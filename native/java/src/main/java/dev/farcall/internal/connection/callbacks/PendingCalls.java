package dev.farcall.internal.connection.callbacks;

import dev.farcall.internal.connection.io.Lifetime;
import dev.farcall.internal.connection.threads.Lanes;
import dev.farcall.internal.connection.threads.OwnThread;
import dev.farcall.internal.graph.CurrentRequest;
import dev.farcall.wire.CallbackException;
import dev.farcall.wire.Code;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** The calls to one client's callbacks that await an answer. */
public final class PendingCalls {
  private final Lifetime connection;
  private final Lanes lanes;
  private final OwnThread own;
  private final Map<Long, PendingCall> calls = new ConcurrentHashMap<>();
  private final AtomicLong lastCall = new AtomicLong();

  public PendingCalls(Lifetime connection, Lanes lanes, OwnThread own) {
    this.connection = connection;
    this.lanes = lanes;
    this.own = own;
  }

  PendingCall begin(int flags) {
    PendingCall call = new PendingCall(lastCall.incrementAndGet(), flags, !lanes.isOnSerialLane());
    calls.put(call.id, call);
    if (connection.isClosed()) {
      call.settle(null, disconnected());
    }
    return call;
  }

  /** Waits for a callback's answer, and runs the requests that the callback may be waiting for. */
  Lanes.Ending await(PendingCall call) {
    long waiter = own.isCurrent() ? CurrentRequest.id() : 0;
    return lanes.await(
        call::isOver,
        () -> {
          Runnable nested = call.poll();
          return nested != null || waiter == 0 ? nested : own.pollResumed(waiter);
        });
  }

  /**
   * Ends a wait. Requests that were meant for the waiting thread go to the own thread after all.
   */
  void end(PendingCall call) {
    calls.remove(call.id);
    call.settle(null, null);
    for (Runnable task = call.poll(); task != null; task = call.poll()) {
      own.submit(task);
    }
  }

  /** Null once nobody waits for the call. */
  PendingCall get(long id) {
    return calls.get(id);
  }

  /** How many background requests lead to a call, or 0 once it is over. */
  public int backgroundDepth(long id) {
    PendingCall call = calls.get(id);
    return call == null ? 0 : call.backgroundDepth;
  }

  /** Like {@link #runWithin}, for a background task, which the other two lanes must not run. */
  public boolean borrowThread(long id, Runnable task) {
    PendingCall call = calls.get(id);
    return call != null && call.lendsThread && call.offer(task);
  }

  /** Gives a task to the thread that waits for a call. Returns false if none does any more. */
  public boolean runWithin(long id, Runnable task) {
    PendingCall call = calls.get(id);
    return call != null && call.offer(task);
  }

  public void close() {
    for (PendingCall call : calls.values()) {
      call.settle(null, disconnected());
    }
  }

  static CallbackException disconnected() {
    return new CallbackException(Code.DISCONNECTED, "The callback's client has disconnected.");
  }
}
