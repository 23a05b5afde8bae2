package dev.farcall.internal.connection.io;

import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The objects that one client holds by handle. */
public final class Handles {
  private final Map<Long, TypedValue> objects = new HashMap<>();
  private final int limit;
  private long lastId;
  private boolean isClosed;

  public Handles(int limit) {
    this.limit = limit;
  }

  synchronized long add(TypedValue object) {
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

  public synchronized TypedValue get(long id) {
    return objects.get(id);
  }

  public synchronized void release(long id) {
    objects.remove(id);
  }

  void releaseAll(List<Long> ids) {
    for (long id : ids) {
      release(id);
    }
  }

  public synchronized int size() {
    return objects.size();
  }

  public synchronized void close() {
    isClosed = true;
    objects.clear();
  }
}
