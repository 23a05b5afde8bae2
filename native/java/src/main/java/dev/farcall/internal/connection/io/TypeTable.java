package dev.farcall.internal.connection.io;

import dev.farcall.internal.reflect.types.Types;
import dev.farcall.internal.wire.MessageWriter;
import dev.farcall.internal.wire.Protocol;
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
    List<Class<?>> supertypes = Types.supertypes(type);
    MessageWriter out = new MessageWriter(maxBytes).begin(Protocol.TYPE, supertypes.size() + 2L);
    out.integer(++lastId).string(Types.name(type));
    for (Class<?> supertype : supertypes) {
      out.string(Types.name(supertype));
    }
    outbox.add(out);
    ids.put(type, lastId);
    return lastId;
  }
}
