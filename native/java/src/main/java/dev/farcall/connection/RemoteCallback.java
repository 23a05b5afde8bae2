package dev.farcall.connection;

import dev.farcall.graph.ObjectMap;
import dev.farcall.graph.Run;
import dev.farcall.reflect.Callback;
import dev.farcall.reflect.Signature;
import dev.farcall.reflect.Typed;
import dev.farcall.wire.CallbackException;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Protocol;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** A client's function or object of functions. */
final class RemoteCallback extends Callback {
  final long id;
  volatile boolean isDropped;

  private final Connection connection;
  private final Environment environment;

  RemoteCallback(Connection connection, long id, boolean hasMethods) {
    super(hasMethods ? Shape.METHODS : Shape.FUNCTION);
    this.connection = connection;
    this.environment = connection.environment;
    this.id = id;
  }

  void mentioned(int arity, Set<String> methods) {
    declare(arity, methods);
  }

  @Override
  protected Object call(Signature method, boolean isNamed, Object[] args) {
    long began = System.nanoTime();
    try {
      return callClient(method, isNamed, args);
    } catch (Failure failure) {
      throw new CallbackException(failure.code(), failure.getMessage());
    } catch (CallbackException e) {
      // A listener whose client is gone must not take the app down with it.
      if (method.isVoid()
          && (e.code() == Code.DISCONNECTED || isDropped && e.code() == Code.RELEASED_HANDLE)
          && !RunRequest.isCurrentCancelled()) {
        return null;
      }
      throw e;
    } finally {
      environment.interceptors.event("callback", id, method, args, began);
    }
  }

  private Object callClient(Signature method, boolean isNamed, Object[] args) {
    boolean isMain = environment.isOnMainThread();
    if (connection.isClosed()) {
      throw Callbacks.disconnected();
    } else if (RunRequest.isCurrentCancelled()) {
      throw Run.cancelled();
    } else if (isDropped) {
      throw new CallbackException(
          Code.RELEASED_HANDLE, "The client has released the callback for " + method + ".");
    } else if (isMain && method.isVoid()) {
      send(0, method, isNamed, args);
      return null;
    } else if (isMain && environment.mainThreadWaitNanos == 0) {
      throw timedOut(method);
    }
    PendingCall call = connection.callbacks.begin();
    Lanes.Ending ending;
    try {
      send(call.id, method, isNamed, args);
      ending = connection.lanes.await(call);
    } finally {
      connection.callbacks.end(call);
    }
    if (ending != Lanes.Ending.OVER) {
      throw ending == Lanes.Ending.TIMED_OUT ? timedOut(method) : Run.cancelled();
    }
    Object answer = call.answer();
    ObjectMap objects = new ObjectMap(environment.scope, environment.exposed, null, 0);
    return method.isVoid() ? null : method.answer(environment.scope, objects.resolve(answer));
  }

  private void send(long call, Signature method, boolean isNamed, Object[] args) {
    Encoder encoder = new Encoder(connection, connection.outgoing.messageBytes);
    encoder.out.begin(Protocol.CALL, 5L + args.length).integer(call).integer(id);
    encoder
        .out
        .string(isNamed ? method.name() : null)
        .bool(connection.lanes.own.isCurrent())
        .bool(method.isVoid());
    for (Object arg : args) {
      encoder.write(Typed.of(arg));
    }
    connection.outbox.send(encoder.out);
  }

  private Failure timedOut(Signature method) {
    long millis = TimeUnit.NANOSECONDS.toMillis(environment.mainThreadWaitNanos);
    return new Failure(
        Code.TIMEOUT,
        "The main thread may wait "
            + millis
            + " ms for a callback's value, and got none for "
            + method
            + ". Make the call on another thread.");
  }
}
