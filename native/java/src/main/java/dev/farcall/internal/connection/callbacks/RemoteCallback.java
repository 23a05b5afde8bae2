package dev.farcall.internal.connection.callbacks;

import dev.farcall.internal.connection.io.ClientCallback;
import dev.farcall.internal.connection.io.Encoders;
import dev.farcall.internal.graph.Notifiable;
import dev.farcall.internal.reflect.convert.Callback;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.util.Set;

/** A client's function or object of functions. */
public final class RemoteCallback extends Callback implements ClientCallback, Notifiable {
  final long id;
  volatile boolean isDropped;
  private final Caller caller;
  private final boolean hasMethods;

  /** How its arguments are written. Only the reading thread adds to them. */
  volatile int flags;

  RemoteCallback(Caller caller, long id, boolean hasMethods) {
    super(hasMethods ? Shape.METHODS : Shape.FUNCTION);
    this.caller = caller;
    this.id = id;
    this.hasMethods = hasMethods;
  }

  void mentioned(int arity, Set<String> methods) {
    declare(arity, methods);
  }

  @Override
  public long idFor(Encoders encoders) {
    return caller.writesWith(encoders) && !isDropped ? id : 0;
  }

  @Override
  public void tell(TypedValue[] args) {
    if (hasMethods) {
      throw new Failure(
          Code.BAD_ARGUMENT, "notify() needs a function, but got an object of functions.");
    }
    caller.tell(this, args);
  }

  @Override
  protected boolean isGone() {
    return isDropped || caller.isClosed();
  }

  @Override
  protected Object call(Signature method, boolean isNamed, Object[] args) {
    return caller.call(this, method, isNamed, args);
  }
}
