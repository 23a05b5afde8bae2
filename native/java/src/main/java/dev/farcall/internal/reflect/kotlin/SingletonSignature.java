package dev.farcall.internal.reflect.kotlin;

import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.Declarations;
import dev.farcall.internal.reflect.types.TypedValue;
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
  public boolean isStatic() {
    return true;
  }

  @Override
  public boolean isAbstract() {
    return false;
  }

  @Override
  public Object call(Object receiver, Object[] arguments) throws ReflectiveOperationException {
    return base.call(Declarations.read(singleton, null), arguments);
  }

  @Override
  public TypedValue result(Object returned) {
    return base.result(returned);
  }
}
