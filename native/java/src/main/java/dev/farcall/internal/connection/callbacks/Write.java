package dev.farcall.internal.connection.callbacks;

import dev.farcall.internal.graph.ObjectMap;
import dev.farcall.internal.reflect.convert.Conversions;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.wire.MessageReader;
import dev.farcall.internal.wire.ValueReader;
import java.lang.reflect.Array;

/** What a callback wrote into an array that it was given: one entry of {@code WRITE}. */
final class Write {
  private final long argument;
  private final long offset;
  private final Object value;

  Write(MessageReader in, ValueReader values) {
    MessageReader.expect("An entry of WRITE", in.array(), 3, 3);
    argument = in.integer();
    offset = in.integer();
    value = values.value();
  }

  /** Ignores a write that lies outside the arrays of the call. */
  void apply(Scope scope, ObjectMap objects, Object[] args) {
    Object array = argument >= 0 && argument < args.length ? args[(int) argument] : null;
    if (array == null || !array.getClass().isArray() || array instanceof Object[]) {
      return;
    }
    String subject = "What the callback wrote into argument " + (argument + 1);
    Object range = Conversions.to(scope, objects.resolve(value), array.getClass(), subject);
    int length = range == null ? -1 : Array.getLength(range);
    if (length >= 0 && offset >= 0 && offset <= Array.getLength(array) - length) {
      System.arraycopy(range, 0, array, (int) offset, length);
    }
  }
}
