package dev.farcall.connection;

import dev.farcall.reflect.Descriptions;
import dev.farcall.reflect.Scope;
import dev.farcall.reflect.Typed;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Answers {@code QUERY}. */
final class Queries {
  private Queries() {}

  static Object answer(Connection connection, String name, List<Object> args) {
    Scope scope = connection.environment.scope;
    Object arg = args.size() == 1 ? args.get(0) : null;
    if (name.equals("stats") && arg instanceof Boolean) {
      return stats(connection, (Boolean) arg);
    } else if (name.equals("names") && arg instanceof String) {
      return scope.classes.names((String) arg);
    } else if (name.equals("describe")
        && arg instanceof Value.Named
        && ((Value.Named) arg).isClass) {
      return Descriptions.of(scope.policy, scope.classes.find(((Value.Named) arg).name));
    } else if (name.equals("describe")
        && arg instanceof Value.Held
        && ((Value.Held) arg).object instanceof Typed) {
      return Descriptions.of(scope.policy, ((Typed) ((Value.Held) arg).object).value.getClass());
    }
    throw Failure.invalid(
        "There is no query "
            + name
            + " with such arguments. There are stats(collect), names(prefix) and describe(class or"
            + " handle).");
  }

  private static Map<String, Object> stats(Connection connection, boolean collect) {
    if (collect) {
      connection.callbacks.collect();
    }
    Map<String, Object> stats = new LinkedHashMap<>();
    stats.put("handles", connection.handles.size());
    stats.put("callbacks", connection.callbacks.size());
    stats.put("streams", connection.requests.streams());
    return stats;
  }
}
