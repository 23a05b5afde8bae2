package dev.farcall.internal.wire;

import dev.farcall.wire.Value;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Queue;

/**
 * The values of one {@code RUN} that the client wants to hear about. They stand in the steps as any
 * array, list or map does, and this table knows them by identity.
 */
public final class SharedValues {
  /** By number: a {@link SharedBuffer}, or the latest {@link Value.Items}. */
  private final List<Object> values = new ArrayList<>();

  private final Map<Object, Integer> numbers = new IdentityHashMap<>();
  private final Queue<Update> updates = new LinkedList<>();
  private Runnable loan;

  SharedValues() {}

  public int size() {
    return values.size();
  }

  /** A {@link SharedBuffer}, a {@link Value.Items}, or null for a list that is not watched. */
  public Object get(int number) {
    return values.get(number);
  }

  /** The number of an array, list or map of the steps, or -1 if it is not shared. */
  public int numberOf(Object value) {
    return numbers.getOrDefault(value, -1);
  }

  /** Applies what the client wrote into its buffers before it recorded this step. */
  public void reach(int step) {
    while (!updates.isEmpty() && updates.peek().step <= step) {
      Update update = updates.poll();
      update.buffer.update(update.later);
    }
  }

  /** Lets the message's array be used again. No buffer may be compared after this. */
  public void close() {
    if (loan != null) {
      loan.run();
      loan = null;
    }
  }

  void put(int number, Object value) {
    if (number == values.size()) {
      values.add(null);
    }
    values.set(number, value);
    if (value != null) {
      numbers.put(value instanceof SharedBuffer ? ((SharedBuffer) value).array : value, number);
    }
  }

  void updateAt(int step, SharedBuffer buffer, SharedBuffer later) {
    updates.add(new Update(step, buffer, later));
  }

  void borrow(MessageReader in) {
    loan = in.loan();
  }

  private static final class Update {
    final int step;
    final SharedBuffer buffer;
    final SharedBuffer later;

    Update(int step, SharedBuffer buffer, SharedBuffer later) {
      this.step = step;
      this.buffer = buffer;
      this.later = later;
    }
  }
}
