// Arguments are copied when a call is written. If an earlier round trip is still filling one,
// the copy is stale: the call waits for that round trip, and takes over what it wrote.
import 'dart:typed_data';

import '../../graph/value.dart';
import 'batch.dart';

/// The user's buffers, lists and maps that the unfinished batches of one sequence hold.
final class InFlight {
  /// For each of them, the batches that hold it, oldest first.
  final _holders = Map<Object?, Set<Batch>>.identity();
  final _latest = Map<Object?, Batch>.identity();

  /// The batches that may still change what [batch] is about to send.
  Iterable<Batch> before(Batch batch) => batch.shared.keys.map((it) => _latest[it]).nonNulls;

  /// [isOrdered] says whether later batches wait for it.
  void add(Batch batch, {required bool isOrdered}) {
    for (final source in batch.shared.keys) {
      (_holders[source] ??= {}).add(batch);
      if (isOrdered) _latest[source] = batch;
    }
  }

  void remove(Batch batch) {
    for (final source in batch.shared.keys) {
      if ((_holders[source]?..remove(batch))?.isEmpty ?? false) _holders.remove(source);
      if (_latest[source] == batch) _latest.remove(source);
    }
  }

  /// Passes on what [writer] wrote: a buffer's [bytes] from [start], or a whole list or map.
  void written(Batch writer, Object source, int start, Uint8List? bytes) {
    final sent = writer.shared[source]?.last;
    for (final batch in _holders[source]?.where((it) => !it.isSent) ?? <Batch>[]) {
      if (sent is PackedValue && bytes != null) {
        for (final stale in batch.shared[source]!.cast<PackedValue>()) {
          _merge(stale, sent.bytes, start, bytes);
        }
      } else {
        final copy = batch.recorder.capture().value(source);
        batch.fresher[source] = copy is CastValue ? copy.value : copy;
      }
    }
  }
}

/// Takes over the written elements, but for those that the program has changed since [sent].
void _merge(PackedValue stale, Uint8List sent, int start, Uint8List written) {
  final PackedValue(:bytes, type: PackedType(:width)) = stale;
  for (var at = start; at < start + written.length; at += width) {
    var same = 0;
    while (same < width && bytes[at + same] == sent[at + same]) {
      same++;
    }
    if (same == width) bytes.setRange(at, at + width, written, at - start);
  }
}
