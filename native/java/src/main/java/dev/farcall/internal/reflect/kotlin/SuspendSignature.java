package dev.farcall.internal.reflect.kotlin;

import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Arrays;

/** A Kotlin suspend function, without the continuation that it is compiled to take. */
final class SuspendSignature extends Signature {
  private final Signature base;

  SuspendSignature(Signature base, boolean isVariadic) {
    super(
        base,
        Arrays.copyOf(base.parameters, base.parameters.length - 1),
        isVariadic,
        outcomeOf(base));
    this.base = base;
  }

  static boolean isSuspend(Signature compiled) {
    int count = compiled.erased.length;
    return count > 0
        && compiled.returns == Object.class
        && compiled.erased[count - 1].getName().equals("kotlin.coroutines.Continuation");
  }

  @Override
  public boolean isAbstract() {
    return base.isAbstract();
  }

  /** Runs the function until it ends or first suspends, and gives its coroutine. */
  @Override
  public Object call(Object receiver, Object[] arguments) throws ReflectiveOperationException {
    Coroutine coroutine = new Coroutine(member.getDeclaringClass(), genericReturn, true);
    Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
    all[arguments.length] = coroutine.continuation;
    coroutine.began(base.call(receiver, all));
    return coroutine;
  }

  @Override
  public TypedValue result(Object returned) {
    return TypedValue.suspended((Coroutine) returned);
  }

  @Override
  public Signature through(Method declaration, Type declared) {
    return new SuspendSignature(base.through(declaration, declared), isVariadic);
  }

  private static Type outcomeOf(Signature compiled) {
    int last = compiled.parameters.length - 1;
    return Types.argument(compiled.parameters[last], compiled.erased[last], 0);
  }
}
