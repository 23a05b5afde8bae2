import 'dart:typed_data';

import '../graph/value.dart';

/// Numbers the shared buffers of one message, and remembers how each was last sent.
final class Shares {
  final sent = <PackedValue>[];
  final _numbers = Map<Object, int>.identity();

  /// A buffer is one native array however often it comes. It is sent again if it changed.
  ({int number, bool isSent}) mention(PackedValue value, TypedData source) {
    final number = _numbers[source] ??= sent.length;
    if (number == sent.length) {
      sent.add(value);
      return (number: number, isSent: false);
    }
    final isSent = _firstDifference(sent[number].bytes, value.bytes) == value.bytes.length;
    sent[number] = value;
    return (number: number, isSent: isSent);
  }
}

/// The elements from the first to the last in which two buffers of one length differ.
({int offset, Uint8List bytes})? changedRange(PackedType type, Uint8List before, Uint8List after) {
  final start = _firstDifference(before, after);
  if (start == before.length) return null;
  var last = before.length - 1;
  while (before[last] == after[last]) {
    last--;
  }
  final offset = start ~/ type.width;
  final end = (last ~/ type.width + 1) * type.width;
  return (offset: offset, bytes: Uint8List.sublistView(after, offset * type.width, end));
}

int _firstDifference(Uint8List a, Uint8List b) {
  var at = 0;
  while (at < a.length && a[at] == b[at]) {
    at++;
  }
  return at;
}
