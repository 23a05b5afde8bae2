package dev.farcall.internal.graph;

import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.MessageWriter;
import dev.farcall.internal.wire.Protocol;

/** What each step of a run called, what it gave and how long it took. */
public final class Trace {
  private final Entry[] entries;
  private Entry current;
  private long began;

  public Trace(int steps) {
    entries = new Entry[steps];
  }

  void begin(int slot) {
    if (entries[slot] == null) {
      entries[slot] = new Entry();
    }
    current = entries[slot];
    current.runs++;
    current.member = null;
    began = System.nanoTime();
  }

  /** Moves from an EACH that found no more elements to its COLLECT. Neither counts as a run. */
  void closeLoop(int collect) {
    current.runs--;
    current.nanos += System.nanoTime() - began;
    current.type = current.type == null ? TypedValue.VOID.typeName() : current.type;
    begin(collect);
    current.runs--;
  }

  void chose(Object member) {
    current.member = member;
  }

  /** Ends the current step, if there is one. A null result means that it failed. */
  void end(TypedValue result) {
    if (current != null) {
      current.nanos += System.nanoTime() - began;
      current.type = result == null ? null : result.typeName();
      current = null;
    }
  }

  public MessageWriter message(long request, int maxBytes) {
    end(null);
    int count = 0;
    for (Entry entry : entries) {
      count += entry == null ? 0 : 1;
    }
    MessageWriter out =
        new MessageWriter(maxBytes).begin(Protocol.TRACE, count + 1L).integer(request);
    for (int slot = 0; slot < entries.length; slot++) {
      Entry entry = entries[slot];
      if (entry != null) {
        out.array(5).integer(slot).string(entry.member == null ? null : entry.member.toString());
        out.string(entry.type).integer(entry.nanos).integer(entry.runs);
      }
    }
    return out;
  }

  private static final class Entry {
    Object member;
    String type;
    long nanos;
    long runs;
  }
}
