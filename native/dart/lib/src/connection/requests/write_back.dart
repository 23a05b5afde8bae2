import 'dart:typed_data';

import '../../graph/error.dart';
import '../../graph/graph.dart';
import '../../graph/name.dart';
import '../../graph/value.dart';
import '../../wire/decode.dart';
import '../../wire/fields.dart';
import '../../wire/messages.dart';
import '../../wire/protocol.dart';
import '../../wire/shares.dart';
import '../session.dart';

/// Puts what native code changed into the lists and maps that the user passed.
void writeBack(Session session, Graph graph, Shares shares, List<Change> changes) {
  // Each run starts from the recorded copy, and the executor reports only what differs from that.
  graph.undoWrites?.call();
  graph.undoWrites = null;
  if (changes.isEmpty) return;
  final undos = <void Function()>[];
  graph.undoWrites = () {
    for (final undo in undos) {
      undo();
    }
  };
  final natural = graph.natural;
  Shareable sent(int number) =>
      shares.sent.elementAtOrNull(number) ??
      (throw ProtocolError('there is no shared value $number'));
  final decoder = Decoder(
    session.limits,
    (fields) => natural!.wrap(session.handles.adopt(fields)),
    (number) => sent(number).source,
  );
  for (final change in changes) {
    final value = sent(change.number);
    if (value is PackedValue) {
      undos.add(_writeBuffer(value, change, natural));
    } else {
      _refill(value.source!, decoder.value(change.value));
      natural?.written(value.source!);
    }
  }
}

/// Gives a list or a map new contents, or leaves it as it was if it cannot hold them.
void _refill(Object target, Object? contents) {
  // A boxed Long comes as a BigInt, but it may have been one of these ints.
  Object? fit(Object? item, bool holdsInts) => holdsInts && item is BigInt ? item.toInt() : item;
  try {
    switch ((target, contents)) {
      case (final List<Object?> list, final List<Object?> items):
        // This copy has the list's own type, so it refuses what the list would.
        final checked = list.sublist(0, 0);
        for (final item in items) {
          checked.add(fit(item, list is List<num?>));
        }
        list.length == items.length
            ? list.setAll(0, checked)
            : list.replaceRange(0, list.length, checked);
      case (final Map<Object?, Object?> map, final Map<Object?, Object?> entries):
        final before = {...map};
        void fill(Map<Object?, Object?> from) {
          map.clear();
          from.forEach(
            (key, item) =>
                map[fit(key, map is Map<num?, Object?>)] = fit(item, map is Map<Object?, num?>),
          );
        }

        try {
          fill(entries);
        } on TypeError {
          fill(before);
          rethrow;
        }
      default:
        throw const ProtocolError('a change does not fit its list or map');
    }
  } on Error catch (error) {
    final kind = target is List ? 'a growable List<Object?>' : 'a Map<Object?, Object?>';
    throw FarcallError(
      ErrorCode.badArgument,
      'The calls have run, and native code changed a ${typeNameOf(target)} that you passed in a '
      'way that it cannot hold: $error. Pass $kind, or an unmodifiable one to ignore changes.',
      cause: error,
    );
  }
}

/// Gives the way to take the change back.
void Function() _writeBuffer(PackedValue value, Change change, NaturalRequest? natural) {
  final PackedValue(:type, bytes: recorded, :source) = value;
  final isBytes = type == PackedType.bytes;
  final fields = Fields(isBytes ? [change.value] : change.value);
  final isOwnForm = isBytes || fields.count() == Tag.packed[type];
  final bytes = fields.bytes(type.width);
  if (!isOwnForm || change.offset > (recorded.length - bytes.length) / type.width) {
    throw const ProtocolError('a change does not fit its buffer');
  }
  final start = change.offset * type.width;
  void write(Uint8List part) {
    try {
      // The VM's bulk copy writes even to an unmodifiable view, and a single store does not.
      if (part.isNotEmpty) (source as List<num>)[change.offset] += 0;
      Uint8List.sublistView(source as TypedData).setAll(start, part);
    } on UnsupportedError {
      // An unmodifiable view is how a program says that it wants no changes.
    }
  }

  write(bytes);
  natural?.written(source!, start, bytes);
  return () => write(Uint8List.sublistView(recorded, start, start + bytes.length));
}
