package dev.farcall.internal.wire;

import dev.farcall.wire.Value;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The values of one {@code RUN} that the client wants to hear about. They stand in the steps as any
 * array, list or map does, and this table knows them by identity.
 */
public final class SharedValues {
  /** By number: the latest {@link SharedBuffer} or {@link Value.Items}. */
  private final List<Object> values = new ArrayList<>();

  private final Map<Object, Integer> numbers = new IdentityHashMap<>();
  private final Map<Object, SharedBuffer> buffers = new IdentityHashMap<>();
  private Runnable loan;

  SharedValues() {}

  public int size() {
    return values.size();
  }

  /** The {@link SharedBuffer} or {@link Value.Items} that the client sent last. */
  public Object get(int number) {
    return values.get(number);
  }

  /** The number of an array, list or map of the steps, or -1 if it is not shared. */
  public int numberOf(Object value) {
    return numbers.getOrDefault(value, -1);
  }

  /** What the client sent for an array of the steps that is shared. */
  public SharedBuffer bufferOf(Object array) {
    return buffers.get(array);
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
    if (value instanceof SharedBuffer) {
      buffers.put(((SharedBuffer) value).array, (SharedBuffer) value);
      numbers.put(((SharedBuffer) value).array, number);
    } else if (value != null) {
      numbers.put(value, number);
    }
  }

  void borrow(MessageReader in) {
    loan = in.loan();
  }
}
