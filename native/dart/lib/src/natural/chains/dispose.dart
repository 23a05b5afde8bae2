import 'dart:async';

import '../../graph/handle.dart';
import '../../graph/step.dart';
import '../batches/operation.dart';
import 'result.dart';
import 'term.dart';

/// Java's try-with-resources. [body] is given the live object, or null.
Future<T> using<T>(Term declared, FutureOr<T> Function(dynamic resource) body) async {
  // A handle of its own, whether that is a name, a copy or somebody else's handle.
  final term = declared.next(Op.retain);
  final recorder = term.recorder;
  final resource = await resultOf<Object?>(term);
  final failures = <Failure>[];
  Future<void> attempt(Future<void> Function() action) async {
    try {
      await action();
    } catch (error, stack) {
      failures.add((error: error, stack: stack));
    }
  }

  late final T result;
  await attempt(() async => result = await body(resource));
  // The body's calls go first and by themselves, so that their failure cannot skip `close`.
  await attempt(recorder.sequence.settled);
  if (term.handle?.typeNames?.contains('java.lang.AutoCloseable') ?? false) {
    await attempt(() => resultOf<void>(term.invoke('close', null)));
  }
  term.release();
  declared.release();
  if (failures.isEmpty) return result;
  // As in Java, the body's failure is the one that is thrown.
  for (final (:error, :stack) in failures.skip(1)) {
    recorder.report(error, stack);
  }
  Error.throwWithStackTrace(failures.first.error, failures.first.stack);
}
