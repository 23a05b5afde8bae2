package dev.farcall.internal.reflect.kotlin;

import dev.farcall.internal.reflect.members.Signature;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A Kotlin function or constructor, with some of its parameters left to their defaults. */
final class ShortForm extends Signature {
  private final Signature full;
  private final KotlinFunction function;
  private final Member stub;
  private final BitSet omitted;

  ShortForm(
      Signature full, KotlinFunction function, Member stub, BitSet omitted, boolean isVariadic) {
    super(full, given(full, omitted), isVariadic, full.genericReturn);
    this.full = full;
    this.function = function;
    this.stub = stub;
    this.omitted = omitted;
  }

  @Override
  public boolean isAbstract() {
    return false;
  }

  @Override
  public Object call(Object receiver, Object[] arguments) throws ReflectiveOperationException {
    Object[] all = new Object[full.erased.length];
    int position = -1;
    for (Object argument : arguments) {
      position = omitted.nextClearBit(position + 1);
      all[position] = argument;
    }
    return KotlinDefaults.call(stub, function, receiver, all, omitted);
  }

  @Override
  public Signature through(Method declaration, Type declared) {
    return new ShortForm(full.through(declaration, declared), function, stub, omitted, isVariadic);
  }

  private static Type[] given(Signature full, BitSet omitted) {
    return IntStream.range(0, full.parameters.length)
        .filter(i -> !omitted.get(i))
        .mapToObj(i -> full.parameters[i])
        .toArray(Type[]::new);
  }
}
