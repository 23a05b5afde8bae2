package dev.farcall.internal.connection.io;

import dev.farcall.internal.graph.SharedObjects;
import dev.farcall.internal.platform.Heap;
import dev.farcall.internal.reflect.convert.Results;
import dev.farcall.internal.reflect.invoke.Subclasses;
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
  private final Encoders client;
  private final boolean isNatural;
  private final Results results;
  private final List<Long> kept = new ArrayList<>();
  private boolean reportsCopies;

  /** Null except in {@code WRITTEN}. */
  private SharedObjects shared;

  Encoder(Encoders client, int flags, int maxBytes) {
    this.out = new MessageWriter(maxBytes);
    this.client = client;
    this.isNatural = (flags & Protocol.NATURAL) != 0;
    this.results =
        new Results(out, client.policy, client.maxDepth, this, (flags & Protocol.LIVE) != 0);
  }

  /** Marks the values as a callback's arguments, where natural calls warn of a copy. */
  public Encoder forCallback() {
    reportsCopies = isNatural;
    return this;
  }

  /** Has items that stand for a run's shared values written as those. */
  public Encoder sharing(SharedObjects objects) {
    shared = objects;
    return this;
  }

  /** Writes a value; or frees every handle in the message, and throws a {@link Failure}. */
  public void write(TypedValue value) {
    try {
      results.write(value);
    } catch (Throwable thrown) {
      Heap.makeRoomToReport(thrown);
      discard();
      throw Failure.of(thrown);
    }
  }

  /** Asks a client of natural calls to collect its garbage, if that has become worth while. */
  public void checkMemory() {
    if (isNatural) {
      client.notices.checkMemory();
    }
  }

  /** Frees every handle in a message that will not be sent. */
  public void discard() {
    client.release(kept);
  }

  public List<Long> kept() {
    return kept.isEmpty() ? Collections.emptyList() : kept;
  }

  @Override
  public void writeHandle(TypedValue held) {
    Class<?> type = held.value.getClass();
    long callback = isNatural ? callbackOf(held.value) : 0;
    long id = client.handles.add(held);
    kept.add(id);
    out.begin(Protocol.HANDLE, callback != 0 ? 4 : isNatural ? 3 : 2).integer(id);
    out.string(type.isArray() ? Types.name(type) : type.getName());
    if (isNatural) {
      out.integer(client.types.idOf(type));
      client.notices.kept(held.value);
    }
    if (callback != 0) {
      out.integer(callback);
    }
  }

  @Override
  public void copied(Class<?> type) {
    if (reportsCopies) {
      client.notices.copied(type);
    }
  }

  @Override
  public boolean writeShared(Object value) {
    int number = shared == null ? -1 : shared.numberOf(value);
    if (number >= 0) {
      out.begin(Protocol.SHARED, 1).integer(number);
    }
    return number >= 0;
  }

  /** The id of this client's methods for an instance of a subclass, or 0. */
  private long callbackOf(Object object) {
    Object callback = Subclasses.callbackOf(object);
    return callback instanceof ClientCallback && !Subclasses.isOrphan(object)
        ? ((ClientCallback) callback).idFor(client)
        : 0;
  }
}
