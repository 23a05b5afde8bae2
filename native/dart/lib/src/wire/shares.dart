import 'dart:typed_data';

import '../graph/value.dart';

/// Which values are marked as shared. Each takes in those before it.
enum Sharing {
  nothing,
  buffers,

  /// The lists and maps that the message has shared already.
  known,
  everything;

  Sharing atMost(Sharing most) => index < most.index ? this : most;

  bool covers(Shareable value, Shares shares) =>
      value.source != null &&
      switch (this) {
        nothing => false,
        buffers => value is PackedValue,
        known => value is PackedValue || shares._scopes.last.containsKey(value.source),
        everything => true,
      };
}

/// Numbers the shared values of one message, and remembers how each was last sent.
final class Shares {
  final sent = <Shareable>[];

  /// The values of the run, and then of each recorded function that is being encoded.
  final _scopes = [Map<Object?, int>.identity()];

  void enterLambda() => _scopes.add(Map.identity());

  void leaveLambda() => _scopes.removeLast();

  /// A value is one native object however often it comes. It is sent again if it changed.
  ({int number, bool isSent}) mention(Shareable value) {
    if (value is PackedValue && !_scopes.last.containsKey(value.source)) {
      // A function uses a buffer of the steps around it, unless the client has changed it since.
      final outer = _scopes.map((numbers) => numbers[value.source]).nonNulls.lastOrNull;
      if (outer != null && _isSame(sent[outer], value)) return (number: outer, isSent: true);
    }
    final number = _scopes.last[value.source] ??= sent.length;
    if (number == sent.length) {
      sent.add(value);
      return (number: number, isSent: false);
    }
    final isSent = _isSame(sent[number], value);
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

/// Whether two recorded values would be sent alike.
bool _isSame(Value a, Value b) {
  final isAlike = switch ((a, b)) {
    (PackedValue a, PackedValue b) =>
      identical(a.source, b.source) && _firstDifference(a.bytes, b.bytes) == a.bytes.length,
    (ListValue a, ListValue b) => identical(a.source, b.source),
    (MapValue a, MapValue b) => identical(a.source, b.source),
    (Scalar(value: final num a), Scalar(value: final num b)) => identical(a, b),
    (Scalar a, Scalar b) => a.value == b.value,
    (DateValue a, DateValue b) => a.milliseconds == b.milliseconds,
    (CastValue a, CastValue b) => a.type == b.type,
    (Callback a, Callback b) => a.target == b.target,
    (Slot a, Slot b) => a.index == b.index,
    (HandleReference a, HandleReference b) => a.handle == b.handle,
    (ExposedReference a, ExposedReference b) => a.name == b.name,
    _ => false,
  };
  if (!isAlike) return false;
  final (left, right) = (partsOf(a), partsOf(b));
  return left.length == right.length && left.indexed.every((it) => _isSame(it.$2, right[it.$1]));
}
