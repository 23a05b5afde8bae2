package dev.farcall.internal.connection.callbacks;

import dev.farcall.internal.graph.CurrentRequest;
import dev.farcall.internal.platform.Throwables;
import dev.farcall.wire.CallbackException;
import java.util.Collections;
import java.util.LinkedList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;

/** One call of a callback: its answer, and the requests that its thread is to run meanwhile. */
final class PendingCall {
  final long id;

  /** Those of its callback, which pass to the callbacks in its answer. */
  final int flags;

  /** How many background requests lead to this call. */
  final int backgroundDepth;

  /** Whether its thread may stand in for one of the background lane's. */
  final boolean lendsThread;

  private final Thread caller = Thread.currentThread();
  private final Queue<Runnable> nested = new LinkedList<>();
  private boolean isSettled;
  private Object value;
  private CallbackException thrown;
  private Throwable nativeThrown;
  private List<Write> writes = Collections.emptyList();

  PendingCall(long id, int flags, boolean lendsThread) {
    CurrentRequest.Running request = CurrentRequest.get();
    this.id = id;
    this.flags = flags;
    this.backgroundDepth = request == null ? 0 : request.backgroundDepth();
    this.lendsThread = lendsThread;
  }

  synchronized void add(List<Write> more) {
    if (!isSettled) {
      more.addAll(0, writes);
      writes = more;
    }
  }

  synchronized List<Write> writes() {
    return writes;
  }

  /** Settles it with a Java exception, which the caller gets as itself. */
  synchronized void settleByThrowing(Throwable exception) {
    if (!isSettled) {
      nativeThrown = exception;
      settle(null, null);
    }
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

  /** The answer as it was decoded. A client's error is thrown anew, to have the caller's stack. */
  synchronized Object answer() {
    if (nativeThrown != null) {
      throw Throwables.rethrow(nativeThrown);
    } else if (thrown != null) {
      throw new CallbackException(thrown.code(), thrown.getMessage(), thrown.clientStack());
    }
    return value;
  }
}
