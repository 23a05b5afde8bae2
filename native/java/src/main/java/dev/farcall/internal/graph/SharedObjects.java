package dev.farcall.internal.graph;

import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.SharedBuffer;
import dev.farcall.internal.wire.SharedValues;
import dev.farcall.wire.Value;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The Java objects that stand for one run's shared values, and what native code did to them. A
 * value that is first used in a loop is made afresh in each round. Each call of a recorded function
 * is a run of its own.
 */
public final class SharedObjects {
  private final Scope scope;
  private final SharedValues shared;

  /** In a recorded function, what its captured arrays stand for. Otherwise null. */
  private final Map<Object, Object> captured;

  private final Rounds<SharedBuffer> buffers = new Rounds<>(SharedBuffer::merge);
  private final Rounds<SharedList> lists = new Rounds<>(this::merge);

  /** The number of each object that a changed list or map may hold. */
  private final Map<Object, Integer> numbers = new IdentityHashMap<>();

  private boolean hasRoundChangedList;

  SharedObjects(Scope scope, SharedValues shared, Map<Object, Object> captured) {
    this.scope = scope;
    this.shared = shared;
    this.captured = captured;
  }

  /** What native code has written into buffers. The run must be over. */
  public List<Change> changedBuffers() {
    leaveLoops();
    List<Change> changes = new ArrayList<>();
    for (int number : shared.latest().keySet()) {
      SharedBuffer buffer = buffers.find(number);
      // The client's array holds its last writes even if the run did not get as far.
      if (buffer != null && buffer.update(shared.latest().get(number))) {
        int first = buffer.firstChange();
        if (first >= 0) {
          changes.add(new Change(number, first, TypedValue.of(buffer.changesFrom(first))));
        }
      }
    }
    return changes;
  }

  /** The new contents of the lists and maps that native code has changed. The run must be over. */
  public List<Change> changedContainers() {
    leaveLoops();
    List<Change> changes = new ArrayList<>();
    for (int number : shared.latest().keySet()) {
      SharedList list = lists.find(number);
      TypedValue[] items =
          list != null && list.source == shared.latest().get(number) ? list.changed() : null;
      if (items != null) {
        changes.add(new Change(number, 0, TypedValue.literal(list.source.isMap, items)));
      }
    }
    if (!changes.isEmpty()) {
      noteNumbers(buffers.current(), lists.current());
    }
    return changes;
  }

  /** The shared value that an object in a changed list or map stands for, or -1. */
  public int numberOf(Object object) {
    return numbers.getOrDefault(object, -1);
  }

  public void close() {
    shared.close();
  }

  boolean isShared(Object value) {
    return shared.numberOf(value) >= 0 || shared.captured().contains(value);
  }

  /** The array to use where a step has this one. */
  Object array(Object written) {
    int number = shared.numberOf(written);
    if (number < 0) {
      return captured.get(written);
    }
    SharedBuffer sent = shared.bufferOf(written);
    SharedBuffer buffer = buffers.find(number);
    if (buffer == null || !buffer.update(sent)) {
      buffer = sent.open(captured != null || buffers.isInLoop());
      buffers.put(number, buffer);
    }
    return buffer.array;
  }

  TypedValue literal(Value.Items items, ObjectMap objects) {
    int number = shared.numberOf(items);
    SharedList list = lists.find(number);
    if (list == null || list.source != items) {
      list = new SharedList(scope, items);
      lists.put(number, list);
    }
    return list.literal(objects);
  }

  void enterLoop() {
    buffers.enterLoop();
    lists.enterLoop();
  }

  void endRound() {
    hasRoundChangedList = false;
    Map<Integer, SharedList> ownLists = lists.endRound();
    Map<Integer, SharedBuffer> ownBuffers = buffers.endRound();
    if (hasRoundChangedList) {
      noteNumbers(ownBuffers, ownLists);
    }
  }

  void leaveLoop() {
    endRound();
    buffers.leaveLoop();
    lists.leaveLoop();
  }

  /** A run that fails leaves its loops open. */
  private void leaveLoops() {
    while (buffers.isInLoop()) {
      leaveLoop();
    }
  }

  private SharedList merge(SharedList earlier, SharedList round) {
    SharedList all = earlier == null ? new SharedList(scope, round.source) : earlier;
    hasRoundChangedList |= all.absorb(round);
    return all;
  }

  private void noteNumbers(Map<Integer, SharedBuffer> arrays, Map<Integer, SharedList> literals) {
    arrays.forEach((number, buffer) -> numbers.put(buffer.array, number));
    literals.forEach((number, list) -> list.built().forEach(it -> numbers.put(it, number)));
  }

  /** One entry of {@code WRITTEN}. */
  public static final class Change {
    public final int number;
    public final int offset;
    public final TypedValue content;

    Change(int number, int offset, TypedValue content) {
      this.number = number;
      this.offset = offset;
      this.content = content;
    }
  }
}
