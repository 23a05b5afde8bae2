package dev.farcall.internal.graph;

import dev.farcall.internal.reflect.convert.Changes;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.Literal;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.wire.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A shared list or map: in one round of a loop, or with the changes of all its rounds. */
final class SharedList {
  final Value.Items source;
  private final Scope scope;

  /** Null until a step uses it. It remembers the objects that it has built. */
  private TypedValue literal;

  /** What the first round to change it began with. Null until one has. */
  private TypedValue[] original;

  /** What those rounds left: entries by key, a set's items by themselves, a list's by position. */
  private Map<Object, TypedValue[]> merged;

  private boolean isSet;

  SharedList(Scope scope, Value.Items source) {
    this.scope = scope;
    this.source = source;
  }

  TypedValue literal(ObjectMap objects) {
    if (literal == null) {
      TypedValue[] items = merged == null ? objects.resolveAll(source.items) : mergedItems();
      literal = TypedValue.shared(source.isMap, items);
    }
    return literal;
  }

  List<Object> built() {
    return literal == null ? Collections.emptyList() : ((Literal) literal.value).built();
  }

  /** Its whole new contents, or null if native code has not changed it. */
  TypedValue[] changed() {
    TypedValue now = literal == null ? null : Changes.of(scope, literal);
    return now != null ? ((Literal) now.value).items : merged == null ? null : mergedItems();
  }

  /** Takes over what was done to one round's copy, and says whether anything was. */
  boolean absorb(SharedList round) {
    TypedValue[] after = round.source == source ? round.changed() : null;
    if (after == null) {
      return false;
    }
    TypedValue[] before = round.original != null ? round.original : Changes.first(round.literal);
    isSet |= round.isSet || round.built().stream().anyMatch(Set.class::isInstance);
    boolean isList = !source.isMap && !isSet;
    if (merged == null || isList && after.length != before.length && !isAppend(before, after)) {
      original = before;
      merged = entries(after);
    } else if (isList && after.length > before.length) {
      for (int i = before.length; i < after.length; i++) {
        merged.put(merged.size(), new TypedValue[] {after[i]});
      }
    } else {
      merge(entries(before), entries(after), isList);
    }
    return true;
  }

  private void merge(
      Map<Object, TypedValue[]> before, Map<Object, TypedValue[]> after, boolean isList) {
    for (Map.Entry<Object, TypedValue[]> entry : after.entrySet()) {
      TypedValue[] was = before.remove(entry.getKey());
      int last = entry.getValue().length - 1;
      if (was == null || !Changes.isSame(was[last], entry.getValue()[last])) {
        // An earlier round may have cut the list short of this position.
        boolean isPast = isList && !merged.containsKey(entry.getKey());
        merged.put(isPast ? merged.size() : entry.getKey(), entry.getValue());
      }
    }
    merged.keySet().removeAll(before.keySet());
  }

  private static boolean isAppend(TypedValue[] before, TypedValue[] after) {
    for (int i = 0; i < before.length; i++) {
      if (i == after.length || !Changes.isSame(before[i], after[i])) {
        return false;
      }
    }
    return true;
  }

  private Map<Object, TypedValue[]> entries(TypedValue[] items) {
    Map<Object, TypedValue[]> entries = new LinkedHashMap<>();
    int width = source.isMap ? 2 : 1;
    for (int i = 0; i < items.length; i += width) {
      Object key = source.isMap || isSet ? items[i].value : (Object) i;
      entries.put(key, Arrays.copyOfRange(items, i, i + width));
    }
    return entries;
  }

  private TypedValue[] mergedItems() {
    List<TypedValue> items = new ArrayList<>();
    for (TypedValue[] entry : merged.values()) {
      Collections.addAll(items, entry);
    }
    return items.toArray(new TypedValue[0]);
  }
}
