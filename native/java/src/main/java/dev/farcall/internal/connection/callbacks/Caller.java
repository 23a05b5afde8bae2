package dev.farcall.internal.connection.callbacks;

import dev.farcall.internal.connection.io.Encoder;
import dev.farcall.internal.connection.io.Encoders;
import dev.farcall.internal.connection.io.Interceptors;
import dev.farcall.internal.connection.io.Lifetime;
import dev.farcall.internal.connection.io.Outbox;
import dev.farcall.internal.connection.threads.CurrentRequest;
import dev.farcall.internal.connection.threads.Lanes;
import dev.farcall.internal.connection.threads.OwnThread;
import dev.farcall.internal.graph.Exposed;
import dev.farcall.internal.graph.ObjectMap;
import dev.farcall.internal.graph.Run;
import dev.farcall.internal.platform.SharedThreads;
import dev.farcall.internal.reflect.convert.Conversions;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.TypedValue;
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
  private final Exposed exposed;

  public Caller(
      Lifetime connection,
      Outbox outbox,
      Encoders encoders,
      PendingCalls calls,
      OwnThread own,
      SharedThreads threads,
      Interceptors interceptors,
      Scope scope,
      Exposed exposed) {
    this.connection = connection;
    this.outbox = outbox;
    this.encoders = encoders;
    this.calls = calls;
    this.own = own;
    this.threads = threads;
    this.interceptors = interceptors;
    this.scope = scope;
    this.exposed = exposed;
  }

  Object call(RemoteCallback callback, Signature method, boolean isNamed, Object[] args) {
    long began = System.nanoTime();
    try {
      return callClient(callback, method, isNamed, args);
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
      interceptors.event("callback", callback.id, method, args, began);
    }
  }

  private Object callClient(
      RemoteCallback callback, Signature method, boolean isNamed, Object[] args) {
    boolean isMain = threads.isOnMainThread();
    if (connection.isClosed()) {
      throw PendingCalls.disconnected();
    } else if (CurrentRequest.isCancelled()) {
      throw Run.cancelled();
    } else if (callback.isDropped) {
      throw new CallbackException(
          Code.RELEASED_HANDLE, "The client has released the callback for " + method + ".");
    } else if (isMain && method.isVoid()) {
      send(0, callback, method, isNamed, args);
      return null;
    } else if (isMain && threads.mainWaitNanos == 0) {
      throw timedOut(method);
    }
    PendingCall call = calls.begin();
    Lanes.Ending ending;
    try {
      send(call.id, callback, method, isNamed, args);
      ending = calls.await(call);
    } finally {
      calls.end(call);
    }
    if (ending != Lanes.Ending.OVER) {
      throw ending == Lanes.Ending.TIMED_OUT ? timedOut(method) : Run.cancelled();
    }
    Object answer = call.answer();
    ObjectMap objects = new ObjectMap(scope, exposed, null, 0);
    return method.isVoid() ? null : Conversions.answer(scope, objects.resolve(answer), method);
  }

  private void send(
      long call, RemoteCallback callback, Signature method, boolean isNamed, Object[] args) {
    Encoder encoder = encoders.open();
    encoder.out.begin(Protocol.CALL, 5L + args.length).integer(call).integer(callback.id);
    encoder.out.string(isNamed ? method.name() : null).bool(own.isCurrent()).bool(method.isVoid());
    for (Object arg : args) {
      encoder.write(TypedValue.of(arg));
    }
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
