import 'dart:typed_data';

import '../graph/handle.dart';

/// Data from the executor with each handle replaced. What holds no handle is not copied, so a list
/// that was a `char[]` is still known by its identity.
Object? replaceHandles(Object? data, Object Function(NativeHandle handle) replace) {
  Object? copy(Object? value) => replaceHandles(value, replace);
  return switch (data) {
    NativeHandle() => replace(data),
    _ when handlesIn(data).isEmpty => data,
    List<Object?>() => data.map(copy).toList(),
    Map<String, Object?>() => data.map((key, item) => MapEntry(key, copy(item))),
    Map<Object?, Object?>() => data.map((key, item) => MapEntry(copy(key), copy(item))),
    _ => data,
  };
}

Iterable<NativeHandle> handlesIn(Object? data) => switch (data) {
  NativeHandle() => [data],
  TypedData() => const [],
  List<Object?>() => data.expand(handlesIn),
  Map<Object?, Object?>() => [...data.keys, ...data.values].expand(handlesIn),
  _ => const [],
};
