package dev.farcall.internal.wire;

import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Limits;
import dev.farcall.wire.Value;
import java.math.BigInteger;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.Set;
import org.msgpack.value.ValueType;

/**
 * Decodes values. Slots, emitters and shared values are refused here; {@link GraphReader} admits
 * them.
 */
public class ValueReader {
  /** Parsing takes quadratic time, so a message full of digits would hold a thread for hours. */
  private static final int MAX_DIGITS = 400_000;

  final MessageReader in;
  final Limits limits;
  private final References references;

  /** The step being read, or -1. */
  int step = -1;

  /** The values so far, with repeats written out, and the deepest nesting among them. */
  long expanded;

  int deepest;
  private int allocated;

  /** Held back until the end, so that the callbacks further on are still counted as mentioned. */
  private Failure deferred;

  public ValueReader(MessageReader in, Limits limits, References references) {
    this.in = in;
    this.limits = limits;
    this.references = references;
  }

  public final Object value() {
    return value(0);
  }

  /** Ends the message, and throws the first fault that did not stop the reading. */
  public final void end() {
    in.end();
    if (deferred != null) {
      throw deferred;
    }
  }

  Value slot(long index) {
    throw Failure.invalid("A slot can be used only in a graph.");
  }

  Value emitter() {
    throw Failure.invalid("An emitter can be used only in a stream.");
  }

  Object shared(boolean hasValue, int depth) {
    throw Failure.invalid("A shared value can be used only in the steps of a run, or in a LAMBDA.");
  }

  /** Reads what {@code SHARED} may hold. */
  final Object shareable(int depth) {
    if (in.peek() == ValueType.BINARY) {
      return in.binary();
    }
    int items = in.array();
    int tag = tag(items);
    if (tag > Protocol.MAP && (tag < Protocol.INT32S || tag > Protocol.FLOAT64S)) {
      throw Failure.invalid("Only bytes, packed numbers, a list or a map can be shared.");
    }
    return tagged(tag, items, depth);
  }

  final void defer(Code code, String message) {
    if (deferred == null) {
      deferred = new Failure(code, message).atStep(step);
    }
  }

  private Object value(int depth) {
    expanded++;
    Growth.check(allocated++);
    switch (in.peek()) {
      case ARRAY:
        int items = in.array();
        return tagged(tag(items), items, depth);
      case STRING:
        return in.string();
      case INTEGER:
        return in.wholeNumber();
      case FLOAT:
        return in.floating();
      case BOOLEAN:
        return in.bool();
      case BINARY:
        return in.binary();
      default:
        if (!in.skipNil()) {
          throw Failure.invalid("The protocol uses no MessagePack maps or extension types.");
        }
        return null;
    }
  }

  private int tag(int count) {
    MessageReader.expect("A tagged value", count, 1, Integer.MAX_VALUE);
    return (int) in.integer("value tag", Protocol.LIST, Protocol.SHARED);
  }

  private Object tagged(int tag, int count, int depth) {
    switch (tag) {
      case Protocol.LIST:
      case Protocol.MAP:
        return items(tag == Protocol.MAP, count - 1, deeper(depth));
      case Protocol.CAST:
        MessageReader.expect("CAST", count, 3, 3);
        return new Value.Cast(in.string(), value(deeper(depth)));
      case Protocol.FUNCTION:
        MessageReader.expect("FUNCTION", count, 3, 3);
        long id = in.id();
        return new Value.Held(references.callback(id, arity(), null));
      case Protocol.METHODS:
        MessageReader.expect("METHODS", count, 2, Integer.MAX_VALUE);
        return methods(in.id(), count - 2);
      case Protocol.EMITTER:
        MessageReader.expect("EMITTER", count, 1, 1);
        return emitter();
      case Protocol.SHARED:
        MessageReader.expect("SHARED", count, 2, 3);
        return shared(count == 3, depth);
      default:
        MessageReader.expect("A tagged value", count, 2, 2);
        return single(tag);
    }
  }

  final Object single(int tag) {
    switch (tag) {
      case Protocol.SLOT:
        return slot(in.integer());
      case Protocol.CLASS:
      case Protocol.EXPOSED:
        return new Value.Named(tag == Protocol.CLASS, in.string());
      case Protocol.HANDLE:
        return handle(in.id());
      case Protocol.LONG:
        return in.integer();
      case Protocol.BIG_INTEGER:
        return bigInteger(in.string());
      case Protocol.DATE:
        return date();
      default:
        return Packed.unpack(tag, in.binary());
    }
  }

  /** How many parameters a function declares, or -1 if the client does not say. */
  final int arity() {
    return in.skipNil() ? -1 : (int) in.integer("arity", 0, Integer.MAX_VALUE);
  }

  final int deeper(int depth) {
    if (depth >= limits.depth) {
      throw new Failure(
          Code.LIMIT_EXCEEDED, "A value is nested more than " + limits.depth + " deep.");
    }
    deepest = Math.max(deepest, depth + 1);
    return depth + 1;
  }

  private Value items(boolean isMap, int count, int depth) {
    if (isMap && count % 2 != 0) {
      throw Failure.invalid("A map has a key with no value.");
    }
    Object[] items = new Object[count];
    for (int i = 0; i < count; i++) {
      items[i] = value(depth);
    }
    return new Value.Items(isMap, items);
  }

  private Value methods(long id, int count) {
    Set<String> names = new LinkedHashSet<>();
    for (int i = 0; i < count; i++) {
      names.add(in.string());
    }
    return new Value.Held(references.callback(id, -1, names));
  }

  private Value handle(long id) {
    Object object = references.handle(id);
    if (object == null) {
      defer(
          Code.RELEASED_HANDLE,
          "Handle " + id + " was released, or belongs to another connection.");
    }
    return new Value.Held(object);
  }

  private Number bigInteger(String digits) {
    if (digits.length() > MAX_DIGITS) {
      defer(
          Code.LIMIT_EXCEEDED,
          "An integer has more than "
              + MAX_DIGITS
              + " digits. Pass its bytes to a BigInteger constructor.");
      return 0;
    }
    if (!digits.matches("-?[0-9]+")) {
      throw Failure.invalid("A BIG_INTEGER is not a decimal integer.");
    }
    return MessageReader.narrowest(new BigInteger(digits));
  }

  private Object date() {
    if (in.peek() != ValueType.FLOAT) {
      return new Date(in.integer());
    }
    double millis = in.floating();
    if (!(Math.abs(millis) < 0x1p63)) {
      defer(Code.BAD_ARGUMENT, "java.util.Date cannot hold " + millis + " milliseconds.");
    }
    return PreciseDate.of(millis);
  }
}
