import 'dart:collection';

import '../../connection/result_type.dart';
import '../../graph/step.dart';
import '../deep.dart';
import 'term.dart';

/// Elements in one round trip. The executor gives one at a time from a lazy source.
const _batch = 256;

/// The elements that [cursor] has left. It fetches more only when the listener wants one.
Stream<T> elementsOf<T>(Term cursor) async* {
  final recorder = cursor.recorder;
  final ready = Queue<Object?>();
  try {
    while (true) {
      final next = Step(Op.next, target: cursor.reference(), number: _batch);
      ready.addAll(await recorder.copy(recorder.record(next)..isAnonymous = true) as List<Object?>);
      if (ready.isEmpty) return;
      while (ready.isNotEmpty) {
        yield resultAs<T>(recorder.enliven(ready.removeFirst()));
      }
    }
  } finally {
    cursor.release();
    for (final unseen in ready.expand(handlesIn)) {
      unseen.release();
    }
  }
}
