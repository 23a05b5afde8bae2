package dev.farcall.internal.reflect.convert;

import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.Literal;
import java.util.LinkedHashMap;
import java.util.Map;

/** A map whose values are all callable, as one object of functions. */
final class Methods extends Callback {
  private final Map<String, Callback> functions;

  private Methods(Map<String, Callback> functions) {
    super(Shape.METHODS);
    this.functions = functions;
    declare(-1, functions.keySet());
  }

  /** Null unless the literal is such a map. */
  static Methods of(Literal literal) {
    Map<String, Callback> functions = new LinkedHashMap<>();
    for (int i = 0; literal.isMap && i < literal.items.length; i += 2) {
      Object name = literal.items[i].value;
      Object value = literal.items[i + 1].value;
      if (!(name instanceof String && value instanceof Callback)
          || ((Callback) value).shape == Shape.METHODS) {
        return null;
      }
      functions.put((String) name, (Callback) value);
    }
    return literal.isMap ? new Methods(functions) : null;
  }

  @Override
  protected Object call(Signature method, boolean isNamed, Object[] args) {
    Callback function = functionFor(method.name());
    return function.call(method, function.shape == Shape.LISTENER, args);
  }

  @Override
  Callback functionFor(String method) {
    return functions.get(method);
  }
}
