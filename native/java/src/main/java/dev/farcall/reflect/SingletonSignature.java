package dev.farcall.reflect;

import java.lang.reflect.Field;

/** A method of a Kotlin object or companion, called on the class. */
final class SingletonSignature extends Signature {
  private final Signature base;
  private final Field singleton;

  SingletonSignature(Signature base, Field singleton) {
    super(base, base.parameters, base.isVariadic, base.genericReturn);
    this.base = base;
    this.singleton = singleton;
  }

  @Override
  boolean isStatic() {
    return true;
  }

  @Override
  boolean isAbstract() {
    return false;
  }

  @Override
  Object call(Object receiver, Object[] arguments) throws ReflectiveOperationException {
    return base.call(singleton.get(null), arguments);
  }

  @Override
  Typed result(Object returned) {
    return base.result(returned);
  }
}
