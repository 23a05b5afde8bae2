package dev.farcall.internal.connection;

import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A connection's unanswered requests, and the bound on how much they may hold. */
final class Requests {
  /** What a request costs beyond its bytes. */
  private static final int OVERHEAD = 256;

  private final Map<Long, Request> open = new HashMap<>();
  private final long maxBytes;
  private long bytes;
  private boolean isClosed;

  Requests(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  synchronized void add(Request request, int size) {
    if (isClosed) {
      throw new Failure(Code.DISCONNECTED, "The connection has ended.");
    } else if (bytes + size + OVERHEAD > maxBytes) {
      throw new Failure(
          Code.LIMIT_EXCEEDED,
          open.size()
              + " requests are unanswered, and they hold all "
              + maxBytes
              + " bytes that are allowed. Await some before sending more.");
    }
    request.cost = size + OVERHEAD;
    bytes += request.cost;
    open.put(request.id, request);
  }

  synchronized Request get(long id) {
    return open.get(id);
  }

  synchronized void remove(Request request) {
    if (open.remove(request.id, request)) {
      bytes -= request.cost;
    }
  }

  synchronized long streams() {
    return open.values().stream().filter(Stream.class::isInstance).count();
  }

  /** Those that are open now, oldest first. */
  synchronized List<Request> all() {
    return new ArrayList<>(new TreeMap<>(open).values());
  }

  /** Admits no more, and gives those that are still open. */
  synchronized List<Request> close() {
    isClosed = true;
    return new ArrayList<>(open.values());
  }
}
