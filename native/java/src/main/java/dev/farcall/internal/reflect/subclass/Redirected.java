package dev.farcall.internal.reflect.subclass;

import dev.farcall.internal.reflect.members.Signature;
import java.lang.reflect.Method;
import java.lang.reflect.Type;

/** An inherited method that reflection cannot call itself, so that the subclass does it instead. */
final class Redirected extends Signature {
  /** The call in its place. */
  interface Way {
    Object call(Object instance, Object[] arguments) throws ReflectiveOperationException;
  }

  private final Way way;
  private final boolean isAbstract;

  Redirected(Signature method, Way way, boolean isAbstract) {
    super(method, method.parameters, method.isVariadic, method.genericReturn);
    this.way = way;
    this.isAbstract = isAbstract;
  }

  @Override
  public boolean isAbstract() {
    return isAbstract;
  }

  @Override
  public Object call(Object receiver, Object[] arguments) throws ReflectiveOperationException {
    return way.call(receiver, arguments);
  }

  /** The subclass has recorded its type arguments, so a declared type adds nothing. */
  @Override
  public Signature through(Method declaration, Type declared) {
    return this;
  }
}
