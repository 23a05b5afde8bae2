package dev.farcall.connection;

import dev.farcall.reflect.Results;
import dev.farcall.reflect.Typed;
import dev.farcall.wire.Failure;
import dev.farcall.wire.MessageWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Writes the values of one message, and remembers their handles in case it is never sent. */
final class Encoder implements Results.Keeper {
  final MessageWriter out;

  private final Handles handles;
  private final Results results;
  private final List<Long> kept = new ArrayList<>();

  Encoder(Connection connection, int maxBytes) {
    this.out = new MessageWriter(maxBytes);
    this.handles = connection.handles;
    this.results =
        new Results(out, connection.environment.scope.policy, connection.outgoing.depth, this);
  }

  /** Writes a value; or frees every handle in the message, and throws a {@link Failure}. */
  void write(Typed value) {
    try {
      results.write(value);
    } catch (Throwable thrown) {
      release(handles, kept);
      throw Failure.of(thrown);
    }
  }

  @Override
  public long keep(Typed object) {
    long id = handles.add(object);
    kept.add(id);
    return id;
  }

  List<Long> kept() {
    return kept.isEmpty() ? Collections.emptyList() : kept;
  }

  static void release(Handles handles, List<Long> ids) {
    for (long id : ids) {
      handles.release(id);
    }
  }
}
