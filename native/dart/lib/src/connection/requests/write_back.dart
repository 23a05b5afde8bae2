import 'dart:typed_data';

import '../../graph/graph.dart';
import '../../graph/value.dart';
import '../../wire/fields.dart';
import '../../wire/messages.dart';
import '../../wire/protocol.dart';
import '../../wire/shares.dart';

/// Puts what native code changed into the typed lists that the user passed.
void writeBack(Graph graph, Shares? shares, List<Change> changes) {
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
  for (final change in changes) {
    final value = shares?.sent.elementAtOrNull(change.number);
    if (value == null) throw ProtocolError('there is no shared value ${change.number}');
    undos.add(_writeBuffer(value, change));
  }
}

/// Gives the way to take the change back.
void Function() _writeBuffer(PackedValue value, Change change) {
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
      Uint8List.sublistView(source!).setAll(start, part);
    } on UnsupportedError {
      // An unmodifiable view is how a program says that it wants no changes.
    }
  }

  write(bytes);
  return () => write(Uint8List.sublistView(recorded, start, start + bytes.length));
}
