package dev.farcall.internal.connection.callbacks;

import dev.farcall.internal.reflect.convert.Callback;
import dev.farcall.internal.reflect.members.Signature;
import java.util.Set;

/** A client's function or object of functions. */
public final class RemoteCallback extends Callback {
  final long id;
  volatile boolean isDropped;

  private final Caller caller;

  RemoteCallback(Caller caller, long id, boolean hasMethods) {
    super(hasMethods ? Shape.METHODS : Shape.FUNCTION);
    this.caller = caller;
    this.id = id;
  }

  void mentioned(int arity, Set<String> methods) {
    declare(arity, methods);
  }

  @Override
  protected Object call(Signature method, boolean isNamed, Object[] args) {
    return caller.call(this, method, isNamed, args);
  }
}
