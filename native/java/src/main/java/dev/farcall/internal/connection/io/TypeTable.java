package dev.farcall.internal.connection.io;

import dev.farcall.internal.reflect.types.Types;
import dev.farcall.internal.wire.MessageWriter;
import dev.farcall.internal.wire.Protocol;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/** The classes that one client has been told of. It keeps none of them from being unloaded. */
final class TypeTable {
  private final Outbox outbox;
  private final int maxBytes;
  private final Map<Class<?>, Long> ids = new WeakHashMap<>();
  private long lastId;

  TypeTable(Outbox outbox, int maxBytes) {
    this.outbox = outbox;
    this.maxBytes = maxBytes;
  }

  /** A class's id. The first time, it queues the {@code TYPE} that gives its supertypes. */
  synchronized long idOf(Class<?> type) {
    Long known = ids.get(type);
    if (known != null) {
      return known;
    }
    List<String> supertypes = namesOf(type);
    MessageWriter out = new MessageWriter(maxBytes).begin(Protocol.TYPE, supertypes.size() + 2L);
    out.integer(++lastId).string(Types.name(type));
    for (String supertype : supertypes) {
      out.string(supertype);
    }
    outbox.add(out);
    ids.put(type, lastId);
    return lastId;
  }

  /** A {@code String[]} is also a {@code CharSequence[]} and an {@code Object[]}. */
  private static List<String> namesOf(Class<?> type) {
    List<String> names = new ArrayList<>();
    if (type.isArray()) {
      namesOf(type.getComponentType()).forEach(name -> names.add(name + "[]"));
    }
    List<Class<?>> supertypes = Types.supertypes(type);
    supertypes
        .subList(type.isArray() ? 1 : 0, supertypes.size())
        .forEach(it -> names.add(Types.name(it)));
    return names;
  }
}
