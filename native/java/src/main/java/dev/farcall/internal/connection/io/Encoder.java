package dev.farcall.internal.connection.io;

import dev.farcall.internal.reflect.convert.Results;
import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.internal.wire.MessageWriter;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.wire.Failure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Writes the values of one message, and remembers their handles in case it is never sent. */
public final class Encoder implements Results.Keeper {
  public final MessageWriter out;

  private final Handles handles;
  private final Results results;
  private final List<Long> kept = new ArrayList<>();

  Encoder(Handles handles, Policy policy, int maxBytes, int maxDepth) {
    this.out = new MessageWriter(maxBytes);
    this.handles = handles;
    this.results = new Results(out, policy, maxDepth, this, false);
  }

  /** Writes a value; or frees every handle in the message, and throws a {@link Failure}. */
  public void write(TypedValue value) {
    try {
      results.write(value);
    } catch (Throwable thrown) {
      handles.releaseAll(kept);
      throw Failure.of(thrown);
    }
  }

  @Override
  public void writeHandle(TypedValue held) {
    long id = handles.add(held);
    kept.add(id);
    Class<?> type = held.value.getClass();
    out.begin(Protocol.HANDLE, 2)
        .integer(id)
        .string(type.isArray() ? Types.name(type) : type.getName());
  }

  @Override
  public void copied(Class<?> type) {}

  @Override
  public boolean writeShared(Object value) {
    return false;
  }

  public List<Long> kept() {
    return kept.isEmpty() ? Collections.emptyList() : kept;
  }
}
