package dev.farcall.internal.reflect.subclass;

import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.TypedValue;
import java.lang.reflect.Type;

/** A method that a subclass hands to its handler. */
public final class Forward {
  public final Slot slot;

  /** Whether the client has a function for it. An abstract method is forwarded even if not. */
  public final boolean isImplemented;

  /** The method under the name that the client gave it. */
  public final Signature signature;

  /** The same with the instance as its first parameter. */
  public final Signature withSelf;

  Forward(Slot slot, String name, Type supertype) {
    Type[] own = slot.signature.parameters;
    Type[] all = new Type[own.length + 1];
    all[0] = supertype;
    System.arraycopy(own, 0, all, 1, own.length);
    this.slot = slot;
    this.isImplemented = name != null;
    this.signature = new Named(slot.signature, own, name);
    this.withSelf = new Named(slot.signature, all, name);
  }

  private static final class Named extends Signature {
    private final Signature method;
    private final String name;

    Named(Signature method, Type[] parameters, String name) {
      super(method, parameters, method.isVariadic, method.genericReturn);
      this.method = method;
      this.name = name;
    }

    @Override
    public String name() {
      return name;
    }

    /** The instance crosses as itself, even if it is a list or a map. */
    @Override
    public TypedValue[] arguments(Object[] passed) {
      TypedValue[] arguments = super.arguments(passed);
      if (parameters.length > method.parameters.length) {
        arguments[0] = arguments[0].retain();
      }
      return arguments;
    }

    @Override
    public String toString() {
      return method.toString();
    }
  }
}
