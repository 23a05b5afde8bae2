package dev.farcall.internal.wire;

import dev.farcall.wire.Value;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * The shared values of one {@code RUN}, or of one recorded function's body. They stand in the steps
 * as any array, list or map does, and this table knows them by identity.
 */
public final class SharedValues {
  /** Whether the function whose values these are has been read to its end. */
  boolean isEnded;

  private final Map<Integer, Object> latest = new LinkedHashMap<>();
  private final Map<Object, Integer> numbers = new IdentityHashMap<>();
  private final Map<Object, SharedBuffer> buffers = new IdentityHashMap<>();
  private final Set<Object> captured = Collections.newSetFromMap(new IdentityHashMap<>());
  private Runnable loan;

  SharedValues() {}

  /** By number, the {@link SharedBuffer} or {@link Value.Items} that the client sent last. */
  public Map<Integer, Object> latest() {
    return latest;
  }

  /** The arrays in a function's body that are shared values of the steps around it. */
  public Set<Object> captured() {
    return captured;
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
    latest.put(number, value);
    if (value instanceof SharedBuffer) {
      buffers.put(((SharedBuffer) value).array, (SharedBuffer) value);
      numbers.put(((SharedBuffer) value).array, number);
    } else {
      numbers.put(value, number);
    }
  }

  void capture(Object array) {
    captured.add(array);
  }

  void borrow(MessageReader in) {
    loan = in.loan();
  }
}
