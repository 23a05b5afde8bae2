package dev.farcall.internal.reflect.policy;

import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.reflect.types.Suggestions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.function.Predicate;

/** The names of all classes, for completion and suggestions. Built on first use. */
final class ClassIndex {
  /** From the name in source to the binary name. */
  private final TreeMap<String, String> names = new TreeMap<>();

  /** The loaders that were listed, held weakly. */
  private final Set<ClassLoader> listed = Collections.newSetFromMap(new WeakHashMap<>());

  ClassIndex(List<ClassLoader> loaders, Policy policy) {
    listed.addAll(loaders);
    for (String name : Platform.classNames(loaders)) {
      if (!isLocal(name) && !name.startsWith("dev.farcall.shaded.") && policy.mayName(name)) {
        names.put(name.replace('$', '.'), name);
      }
    }
  }

  boolean covers(List<ClassLoader> loaders) {
    return listed.containsAll(loaders);
  }

  List<String> names(String prefix, Predicate<String> isUsable) {
    Set<String> found = new TreeSet<>();
    for (Map.Entry<String, String> entry : names.tailMap(prefix).entrySet()) {
      String name = entry.getKey();
      if (!name.startsWith(prefix)) {
        break;
      }
      int dot = name.indexOf('.', prefix.length());
      if (dot < 0 && isUsable.test(entry.getValue())) {
        found.add(name);
      } else if (dot >= 0 && entry.getValue().charAt(dot) == '.') {
        found.add(name.substring(0, dot + 1));
      }
    }
    return new ArrayList<>(found);
  }

  /** A sentence that offers classes with a like name: in a like package first, then in any. */
  String near(String written, Predicate<String> isUsable) {
    String name = written.replace('$', '.').replace('/', '.');
    int dot = name.lastIndexOf('.');
    String simple = name.substring(dot + 1);
    String prefix = name.substring(0, dot + 1);
    Map<String, Integer> distances = new HashMap<>();
    for (Map.Entry<String, String> entry : names.entrySet()) {
      String candidate = entry.getKey();
      int start = candidate.lastIndexOf('.') + 1;
      int distance = Suggestions.distance(simple, candidate.substring(start));
      if (distance == Suggestions.FAR) {
        continue;
      }
      int moved =
          prefix.isEmpty()
              ? 0
              : Math.min(2, Suggestions.distance(prefix, candidate.substring(0, start)));
      if ((moved < 2 || distance <= 1) && isUsable.test(entry.getValue())) {
        distances.put(candidate, 2 * distance + moved);
      }
    }
    return Suggestions.offer(distances);
  }

  /** Anonymous and local classes have a digit after a dollar. */
  private static boolean isLocal(String name) {
    for (int i = name.indexOf('$'); i >= 0; i = name.indexOf('$', i + 1)) {
      if (i + 1 == name.length() || !Character.isLetter(name.charAt(i + 1))) {
        return true;
      }
    }
    return false;
  }
}
