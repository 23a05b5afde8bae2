package dev.farcall.connection;

import dev.farcall.reflect.Typed;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.util.HashMap;
import java.util.Map;

/** The objects that one client holds by handle. */
final class Handles {
  private final Map<Long, Typed> objects = new HashMap<>();
  private final int limit;
  private long lastId;
  private boolean isClosed;

  Handles(int limit) {
    this.limit = limit;
  }

  synchronized long add(Typed object) {
    if (objects.size() >= limit) {
      throw new Failure(
          Code.LIMIT_EXCEEDED,
          "This connection holds " + limit + " handles, which is the limit. Release some.");
    }
    lastId++;
    if (!isClosed) {
      objects.put(lastId, object);
    }
    return lastId;
  }

  synchronized Typed get(long id) {
    return objects.get(id);
  }

  synchronized void release(long id) {
    objects.remove(id);
  }

  synchronized int size() {
    return objects.size();
  }

  synchronized void close() {
    isClosed = true;
    objects.clear();
  }
}
