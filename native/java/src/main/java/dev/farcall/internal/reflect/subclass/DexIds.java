package dev.farcall.internal.reflect.subclass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The tables of a dex file: its strings, types, prototypes, fields and methods. The format sorts
 * each, so an index is known only once all are in. Code is therefore written twice: first to gather
 * what it names, and after {@link #seal} for real.
 */
final class DexIds {
  /** In the order of the file's header. */
  final Table strings = new Table();

  final Table types = new Table();

  /** Each is the return type, then the parameters. */
  final Table prototypes = new Table();

  /** Each is the owner, the name and the type. */
  final Table fields = new Table();

  /** Each is the owner and the name, then a prototype. */
  final Table methods = new Table();

  List<Table> tables() {
    return Arrays.asList(strings, types, prototypes, fields, methods);
  }

  void seal() {
    for (Table table : tables()) {
      int index = 0;
      for (Map.Entry<List<String>, Integer> entry : table.indexes.entrySet()) {
        entry.setValue(index++);
      }
    }
  }

  int string(String text) {
    return strings.indexOf(Collections.singletonList(text));
  }

  int type(String descriptor) {
    string(descriptor);
    return types.indexOf(Collections.singletonList(descriptor));
  }

  int type(Class<?> type) {
    return type(Blueprint.descriptor(type));
  }

  int prototype(List<String> descriptors) {
    descriptors.forEach(this::type);
    string(shorty(descriptors));
    return prototypes.indexOf(descriptors);
  }

  int field(String owner, String name, Class<?> type) {
    type(owner);
    string(name);
    type(type);
    return fields.indexOf(Arrays.asList(owner, name, Blueprint.descriptor(type)));
  }

  int method(String owner, String name, Class<?> returns, Class<?>... parameters) {
    List<String> key = new ArrayList<>(Arrays.asList(owner, name, Blueprint.descriptor(returns)));
    for (Class<?> parameter : parameters) {
      key.add(Blueprint.descriptor(parameter));
    }
    type(owner);
    string(name);
    prototype(key.subList(2, key.size()));
    return methods.indexOf(key);
  }

  /** A letter for each type, where every reference is an L. */
  static String shorty(List<String> descriptors) {
    return descriptors.stream()
        .map(each -> each.length() == 1 ? each : "L")
        .collect(Collectors.joining());
  }

  /** Sorting by the parts' text is sorting by their indexes, which is what the format asks for. */
  static final class Table {
    private final Map<List<String>, Integer> indexes = new TreeMap<>(Table::compare);

    Set<List<String>> entries() {
      return indexes.keySet();
    }

    private int indexOf(List<String> key) {
      return indexes.computeIfAbsent(key, absent -> indexes.size());
    }

    private static int compare(List<String> a, List<String> b) {
      for (int i = 0; i < a.size() && i < b.size(); i++) {
        if (!a.get(i).equals(b.get(i))) {
          return a.get(i).compareTo(b.get(i));
        }
      }
      return a.size() - b.size();
    }
  }
}
