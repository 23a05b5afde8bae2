// Turns what a callback returns or throws into the answer that native code gets.
import '../connection/connection.dart';
import '../graph/capture.dart';
import '../graph/handle.dart';
import '../graph/value.dart';
import 'batches/operation.dart';
import 'batches/steps.dart';
import 'chains/term.dart';
import 'recorder.dart';

/// Waits for the calls that the running callback has made. Chains in [outcome] become handles.
Future<Value> answerOf(Recorder recorder, Object? outcome, {required bool isNatural}) async {
  final isAwaited = recorder.connection?.session.calls.current != null;
  final handles = <Operation, Future<NativeHandle?>>{};
  final value = _AnswerCapture(recorder, isNatural).value(outcome);
  visitValue(value, (part) {
    if (part is Operation) handles[part] ??= Term.of(recorder, part).kept();
  });
  final settled = isAwaited ? recorder.sequence.settled() : null;
  final kept = await Future.wait([settled?.then((_) => null) ?? Future.value(), ...handles.values]);
  if (handles.isEmpty) return value;
  final byOperation = Map.fromIterables(handles.keys, kept.skip(1));
  return mapValue(value, (leaf) => leaf is Operation ? referenceTo(byOperation[leaf]) : leaf);
}

/// A context's callback may return a chain too, but the functions that it returns are not natural.
final class _AnswerCapture extends Capture {
  _AnswerCapture(this._recorder, this.isNatural) : super(_recorder.limits);

  final Recorder _recorder;

  @override
  final bool isNatural;

  @override
  Value chain(Natural input) => _recorder.capture().chain(input);
}
