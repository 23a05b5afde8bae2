package dev.farcall.internal.connection.streams;

import dev.farcall.internal.reflect.convert.Callback;
import dev.farcall.internal.reflect.members.Signature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The native listener that turns each of its calls into an event. */
public final class Emitter extends Callback {
  private final EventSink stream;

  public Emitter(EventSink stream) {
    super(Shape.LISTENER);
    this.stream = stream;
  }

  @Override
  protected Object call(Signature method, boolean isNamed, Object[] args) {
    Object event = asOneValue(new ArrayList<>(Arrays.asList(args)));
    if (isNamed) {
      Map<String, Object> named = new LinkedHashMap<>();
      named.put("method", method.name());
      named.put("args", args);
      event = named;
    }
    stream.emit(event, method, args);
    return method.nothing();
  }
}
