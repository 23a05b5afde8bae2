// What awaiting a chain gives.
import '../../connection/result_type.dart';
import '../../graph/handle.dart';
import '../../graph/step.dart';
import '../batches/batch.dart';
import '../batches/operation.dart';
import 'term.dart';

/// What `await` gives.
Future<T> resultOf<T>(Term term, [Options? options]) async {
  final copy = await term.recorder.copy(term.reference(), options: options);
  term.wasAwaited = true;
  return _enlivened(term, copy);
}

/// The value as data, even if it is a live object.
Future<T> copyOf<T>(Term term, [Options? options]) async {
  final source = switch (term.reference()) {
    Operation(step: Step(op: Op.retain, :final target?)) => target,
    final made => made,
  };
  return _enlivened(term, await term.recorder.copy(source, options: options, isLive: false));
}

T _enlivened<T>(Term term, Object? copy) {
  final Term(:handle, :recorder) = term;
  if (handle == null || copy is! NativeHandle) return resultAs(recorder.enliven(copy));
  // A variable and the live object that awaiting it gives share one handle.
  copy.release();
  return resultAs(recorder.objectFor(handle));
}
