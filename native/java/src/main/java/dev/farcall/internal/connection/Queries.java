package dev.farcall.internal.connection;

import dev.farcall.internal.connection.callbacks.Callbacks;
import dev.farcall.internal.connection.io.Handles;
import dev.farcall.internal.reflect.invoke.Descriptions;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Answers {@code QUERY}. */
final class Queries {
  private final Scope scope;
  private final Handles handles;
  private final Callbacks callbacks;
  private final Requests requests;

  Queries(Scope scope, Handles handles, Callbacks callbacks, Requests requests) {
    this.scope = scope;
    this.handles = handles;
    this.callbacks = callbacks;
    this.requests = requests;
  }

  Object answer(String name, List<Object> args) {

    Object arg = args.size() == 1 ? args.get(0) : null;
    if (name.equals("stats") && arg instanceof Boolean) {
      return stats((Boolean) arg);
    } else if (name.equals("abandon") && args.isEmpty()) {
      return abandon();
    } else if (name.equals("names") && arg instanceof String) {
      return scope.classes.names((String) arg);
    } else if (name.equals("describe")
        && (arg != null || args.size() == 2 && args.get(1) instanceof Boolean)) {
      Class<?> type = classOf(args.get(0));
      if (type != null) {
        return Descriptions.of(scope, type, arg == null && (Boolean) args.get(1));
      }
    }
    throw Failure.invalid(
        "There is no query "
            + name
            + " with such arguments. There are abandon(), stats(collect), names(prefix) and"
            + " describe(class or handle, details).");
  }

  /** The class that a CLASS or a HANDLE stands for, or null for any other value. */
  private Class<?> classOf(Object target) {
    if (target instanceof Value.Named && ((Value.Named) target).isClass) {
      return scope.classes.find(((Value.Named) target).name);
    }
    Object held = target instanceof Value.Held ? ((Value.Held) target).object : null;
    return held instanceof TypedValue ? ((TypedValue) held).value.getClass() : null;
  }

  private List<Object> abandon() {
    List<Object> abandoned = new ArrayList<>();
    for (Request request : requests.all()) {
      String thread = request instanceof RunRequest ? ((RunRequest) request).leaveBehind() : null;
      if (thread != null) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("request", request.id);
        entry.put("thread", thread);
        abandoned.add(entry);
      }
    }
    return abandoned;
  }

  private Map<String, Object> stats(boolean collect) {
    if (collect) {
      callbacks.collect();
    }
    Map<String, Object> stats = new LinkedHashMap<>();
    stats.put("handles", handles.size());
    stats.put("callbacks", callbacks.size());
    stats.put("streams", requests.streams());
    return stats;
  }
}
