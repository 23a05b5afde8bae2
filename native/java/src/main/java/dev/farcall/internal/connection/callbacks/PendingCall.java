package dev.farcall.internal.connection.callbacks;

import dev.farcall.wire.CallbackException;
import java.util.LinkedList;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;

/** One call of a callback: its answer, and the requests that its thread is to run meanwhile. */
final class PendingCall {
  final long id;

  private final Thread caller = Thread.currentThread();
  private final Queue<Runnable> nested = new LinkedList<>();
  private boolean isSettled;
  private Object value;
  private CallbackException thrown;

  PendingCall(long id) {
    this.id = id;
  }

  /** Only the first outcome counts. */
  void settle(Object answer, CallbackException failure) {
    synchronized (this) {
      if (isSettled) {
        return;
      }
      isSettled = true;
      value = answer;
      thrown = failure;
    }
    LockSupport.unpark(caller);
  }

  boolean offer(Runnable task) {
    synchronized (this) {
      if (isSettled) {
        return false;
      }
      nested.add(task);
    }
    LockSupport.unpark(caller);
    return true;
  }

  synchronized Runnable poll() {
    return nested.poll();
  }

  /** Requests that came before the answer run before the call returns. */
  synchronized boolean isOver() {
    return isSettled && nested.isEmpty();
  }

  /** The answer as it was decoded. A failure is thrown anew, so that it has the caller's stack. */
  synchronized Object answer() {
    if (thrown != null) {
      throw new CallbackException(thrown.code(), thrown.getMessage(), thrown.clientStack());
    }
    return value;
  }
}
