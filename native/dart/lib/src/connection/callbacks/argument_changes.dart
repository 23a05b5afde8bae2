import 'dart:typed_data';

import '../../graph/capture.dart';
import '../../graph/value.dart';
import '../../wire/encode.dart';
import '../../wire/protocol.dart';
import '../../wire/shares.dart';

/// Gives `[argument, offset, value]` if the callback has changed that argument, and else null.
typedef ArgumentWatch = Wire Function(Encoder encoder);

/// Watches the arguments that stand for a native array. [wire] is how they arrived.
List<ArgumentWatch> watchArguments(List<Object?> args, List<Wire> wire) => [
  for (final (index, arg) in args.indexed)
    if (arg is TypedData)
      _watchBuffer(arg, index, wire[index])
    else if (arg is List<Object?> && arrayTypes[arg] != null)
      _watchList(arg, index),
];

ArgumentWatch _watchBuffer(TypedData list, int index, Wire wire) => (_) {
  final type = PackedType.of(list)!;
  final before = wire is Uint8List ? wire : (wire as List<Wire>)[1] as Uint8List;
  final range = changedRange(type, before, Uint8List.sublistView(list));
  return range == null ? null : [index, range.offset, packed(type, range.bytes)];
};

ArgumentWatch _watchList(List<Object?> list, int index) {
  final before = [...list];
  return (encoder) {
    final changed = [
      for (final (at, item) in list.take(before.length).indexed)
        if (item != before[at]) at,
    ];
    if (changed.isEmpty) return null;
    final part = list.sublist(changed.first, changed.last + 1);
    return [index, changed.first, encoder.value(Capture(encoder.limits).value(part))];
  };
}
