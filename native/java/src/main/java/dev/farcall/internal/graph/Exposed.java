package dev.farcall.internal.graph;

import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.internal.reflect.types.Suggestions;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The objects that the app offers by name. The maps are read live, and the first that has a name
 * wins.
 */
public final class Exposed {
  private final List<Map<String, ?>> layers;

  public Exposed(List<Map<String, ?>> layers) {
    this.layers = layers;
  }

  TypedValue find(Policy policy, String name) {
    for (Map<String, ?> layer : layers) {
      Object object = layer.get(name);
      if (object != null) {
        policy.checkExposed(object);
        return TypedValue.of(object);
      }
    }
    Set<String> names = new HashSet<>();
    layers.forEach(layer -> names.addAll(layer.keySet()));
    String near = Suggestions.nearOrAll(name, names);
    throw new Failure(
        Code.MEMBER_NOT_FOUND,
        "The app has exposed no object named "
            + name
            + "."
            + (near.isEmpty() ? " It does that with Farcall.expose(name, object)." : near));
  }
}
