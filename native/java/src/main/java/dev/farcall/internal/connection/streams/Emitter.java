package dev.farcall.internal.connection.streams;

import dev.farcall.internal.graph.Notifiable;
import dev.farcall.internal.reflect.convert.Callback;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.TypedValue;

/** The native listener that turns each of its calls into an event. */
public final class Emitter extends Callback implements Notifiable {
  private final EventSink stream;

  public Emitter(EventSink stream) {
    super(Shape.LISTENER);
    this.stream = stream;
  }

  @Override
  protected Object call(Signature method, boolean isNamed, Object[] args) {
    TypedValue[] typed = method.arguments(args);
    stream.emit(isNamed ? named(method.name(), typed) : asEvent(typed), method, typed);
    return method.nothing();
  }

  @Override
  public void tell(TypedValue[] args) {
    stream.emit(asEvent(args), null, args);
  }

  /** Null for no argument, the argument for one, a list for several. */
  private static TypedValue asEvent(TypedValue[] args) {
    if (args.length > 1) {
      return TypedValue.literal(false, args);
    }
    return args.length == 0 ? TypedValue.NULL : args[0];
  }

  private static TypedValue named(String method, TypedValue[] args) {
    TypedValue[] entries = {
      TypedValue.of("method"),
      TypedValue.of(method),
      TypedValue.of("args"),
      TypedValue.literal(false, args)
    };
    return TypedValue.literal(true, entries);
  }
}
