package dev.farcall.internal.connection.callbacks;

import dev.farcall.internal.connection.io.Encoder;
import dev.farcall.internal.connection.io.Encoders;
import dev.farcall.internal.connection.io.Interceptors;
import dev.farcall.internal.connection.io.Lifetime;
import dev.farcall.internal.connection.io.Outbox;
import dev.farcall.internal.connection.threads.Lanes;
import dev.farcall.internal.connection.threads.OwnThread;
import dev.farcall.internal.graph.CurrentRequest;
import dev.farcall.internal.graph.Exposed;
import dev.farcall.internal.graph.ObjectMap;
import dev.farcall.internal.graph.Run;
import dev.farcall.internal.platform.SharedThreads;
import dev.farcall.internal.reflect.convert.Conversions;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.Graph;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.wire.CallbackException;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.util.concurrent.TimeUnit;

/** Makes native code's calls to one client's callbacks, and waits for their answers. */
public final class Caller {
  private final Lifetime connection;
  private final Outbox outbox;
  private final Encoders encoders;
  private final PendingCalls calls;
  private final OwnThread own;
  private final SharedThreads threads;
  private final Interceptors interceptors;
  private final Scope scope;

  /** An answer has no slots, so one empty map serves them all. */
  private final ObjectMap objects;

  private final Runnable beforeCall;

  /** {@code beforeCall} queues whatever the client must have heard before a callback runs. */
  public Caller(
      Lifetime connection,
      Outbox outbox,
      Encoders encoders,
      PendingCalls calls,
      OwnThread own,
      SharedThreads threads,
      Interceptors interceptors,
      Scope scope,
      Exposed exposed,
      Runnable beforeCall) {
    this.connection = connection;
    this.outbox = outbox;
    this.encoders = encoders;
    this.calls = calls;
    this.own = own;
    this.threads = threads;
    this.interceptors = interceptors;
    this.scope = scope;
    this.objects = new ObjectMap(scope, exposed, null, Graph.EMPTY);
    this.beforeCall = beforeCall;
  }

  boolean isClosed() {
    return connection.isClosed();
  }

  boolean writesWith(Encoders others) {
    return encoders == others;
  }

  /** Calls a function and does not wait. With its client gone, that does nothing. */
  void tell(RemoteCallback callback, TypedValue[] args) {
    if (!callback.isGone()) {
      long began = System.nanoTime();
      send(0, callback, null, true, args);
      interceptors.event("callback", callback.id, null, args, began);
    }
  }

  Object call(RemoteCallback callback, Signature method, boolean isNamed, Object[] args) {
    long began = System.nanoTime();
    TypedValue[] typed = method.arguments(args);
    try {
      return callClient(callback, method, isNamed ? method.name() : null, args, typed);
    } catch (Failure failure) {
      throw new CallbackException(failure.code(), failure.getMessage());
    } catch (CallbackException e) {
      // A listener whose client is gone must not take the app down with it.
      if (method.isVoid()
          && (e.code() == Code.DISCONNECTED
              || callback.isDropped && e.code() == Code.RELEASED_HANDLE)
          && !CurrentRequest.isCancelled()) {
        return null;
      }
      throw e;
    } finally {
      interceptors.event("callback", callback.id, method, typed, began);
    }
  }

  private Object callClient(
      RemoteCallback callback, Signature method, String name, Object[] args, TypedValue[] typed) {
    boolean isMain = threads.isOnMainThread();
    if (connection.isClosed()) {
      throw PendingCalls.disconnected();
    } else if (CurrentRequest.isCancelled()) {
      throw Run.cancelled();
    } else if (callback.isDropped) {
      throw new CallbackException(
          Code.RELEASED_HANDLE, "The client has released the callback for " + method + ".");
    } else if (isMain && method.isVoid()) {
      send(0, callback, name, true, typed);
      return null;
    } else if (isMain && threads.mainWaitNanos == 0) {
      throw timedOut(method);
    }
    PendingCall call = calls.begin(callback.flags);
    Lanes.Ending ending;
    try {
      send(call.id, callback, name, method.isVoid(), typed);
      ending = calls.await(call);
    } finally {
      calls.end(call);
    }
    if (ending != Lanes.Ending.OVER) {
      throw ending == Lanes.Ending.TIMED_OUT ? timedOut(method) : Run.cancelled();
    }
    for (Write write : call.writes()) {
      write.apply(scope, objects, args);
    }
    Object answer = call.answer();
    return method.isVoid() ? null : Conversions.answer(scope, objects.resolve(answer), method);
  }

  private void send(
      long call, RemoteCallback callback, String name, boolean isVoid, TypedValue[] args) {
    beforeCall.run();
    Encoder encoder = encoders.open(callback.flags).forCallback();
    encoder.out.begin(Protocol.CALL, 5L + args.length).integer(call).integer(callback.id);
    encoder.out.string(name).bool(own.isCurrent()).bool(isVoid);
    for (TypedValue arg : args) {
      encoder.write(arg);
    }
    // One request can hand its callback more objects than the heap holds.
    encoder.checkMemory();
    outbox.send(encoder.out);
  }

  private Failure timedOut(Signature method) {
    long millis = TimeUnit.NANOSECONDS.toMillis(threads.mainWaitNanos);
    return new Failure(
        Code.TIMEOUT,
        "The main thread may wait "
            + millis
            + " ms for a callback's value, and got none for "
            + method
            + ". Make the call on another thread.");
  }
}
