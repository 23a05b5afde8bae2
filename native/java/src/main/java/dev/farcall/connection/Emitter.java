package dev.farcall.connection;

import dev.farcall.reflect.Callback;
import dev.farcall.reflect.Signature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The native listener that turns each of its calls into an event. */
final class Emitter extends Callback {
  private final Stream stream;

  Emitter(Stream stream) {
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
