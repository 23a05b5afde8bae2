package dev.farcall.internal.graph;

import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.MessageWriter;
import dev.farcall.internal.wire.Protocol;

/**
 * What each step of a run called, what it gave and how long it took. Each call of a recorded
 * function has a fork, which adds to the same entries from whatever thread.
 */
public final class Trace {
  private final Table table;

  // The step that is running, or -1.
  private int slot = -1;
  private int runs;
  private Object member;
  private long began;

  public Trace(int steps) {
    this(new Table(steps));
  }

  private Trace(Table table) {
    this.table = table;
  }

  /** Null once the trace has been sent. */
  Trace fork() {
    return table.entries == null ? null : new Trace(table);
  }

  void begin(int step) {
    resume(step);
    runs = 1;
  }

  /** Like {@link #begin}, for work that does not count as a run of the step. */
  void resume(int step) {
    slot = step;
    runs = 0;
    member = null;
    began = System.nanoTime();
  }

  void chose(Object chosen) {
    member = chosen;
  }

  /** Ends the current step, if there is one. A null result means that it failed. */
  void end(TypedValue result) {
    record(result == null ? null : result.typeName(), false);
  }

  /** Ends an EACH that found no more elements, which does not count as a run. */
  void retract() {
    runs = 0;
    record(TypedValue.VOID.typeName(), true);
  }

  /** Ends the trace. */
  public MessageWriter message(long request, int maxBytes) {
    end(null);
    Entry[] entries;
    synchronized (table) {
      entries = table.entries;
      table.entries = null;
    }
    int count = 0;
    for (Entry entry : entries) {
      count += entry == null ? 0 : 1;
    }
    MessageWriter out =
        new MessageWriter(maxBytes).begin(Protocol.TRACE, count + 1L).integer(request);
    for (int step = 0; step < entries.length; step++) {
      Entry entry = entries[step];
      if (entry != null) {
        out.array(5).integer(step).string(entry.member == null ? null : entry.member.toString());
        out.string(entry.type).integer(entry.nanos).integer(entry.runs);
      }
    }
    return out;
  }

  private void record(String type, boolean keepsEarlierType) {
    long nanos = System.nanoTime() - began;
    synchronized (table) {
      if (slot >= 0 && table.entries != null) {
        if (table.entries[slot] == null) {
          table.entries[slot] = new Entry();
        }
        Entry entry = table.entries[slot];
        entry.member = member;
        entry.type = keepsEarlierType && entry.type != null ? entry.type : type;
        entry.nanos += nanos;
        entry.runs += runs;
      }
    }
    slot = -1;
    member = null;
  }

  private static final class Table {
    /** Null once sent, since a recorded function may hold the table for long after. */
    volatile Entry[] entries;

    Table(int steps) {
      entries = new Entry[steps];
    }
  }

  private static final class Entry {
    Object member;
    String type;
    long nanos;
    long runs;
  }
}
