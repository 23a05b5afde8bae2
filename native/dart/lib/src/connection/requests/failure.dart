// Turns the executor's account of a failure into the user's error.
import '../../graph/error.dart';
import '../../graph/format.dart';
import '../../graph/graph.dart';
import '../../graph/handle.dart';
import '../../wire/messages.dart';
import '../session.dart';

final _exceptions = Expando<NativeHandle>();

/// [call] is the one whose callback made the request, and may let the error through.
FarcallError errorOf(Session session, Failure failure, Graph? graph, [Call? call]) {
  final Failure(:code, :slot) = failure;
  final message = _withAdvice(failure);
  final native = _nativeError(session, failure.native);
  Object? thrown;
  if (session.decode(failure.native?.thrown) case final NativeHandle exception) {
    _exceptions[native!] = exception;
    thrown = graph?.natural?.wrap(exception);
    if (thrown == null) session.calls.releaseAfter(call, exception);
  }
  if (graph == null || slot == null)
    return FarcallError(code, message, native: native, thrown: thrown);
  final step = graph.stepNumbers().elementAtOrNull(slot);
  final where = step == null ? '' : ' (step $step)';
  return FarcallError(
    code,
    '${formatStep(graph, slot)}$where: $message',
    step: step,
    native: native,
    thrown: thrown,
  );
}

/// The native exception that a callback means by throwing [error], if it means one.
NativeHandle? exceptionOf(Object error) => switch (error) {
  NativeHandle() => error,
  FarcallError(:final native?) => _exceptions[native],
  _ => null,
};

/// `DateTime.now()` has microseconds, and the executor cannot know how Dart drops them.
String _withAdvice(Failure failure) =>
    failure.native == null && failure.message.contains('java.util.Date holds whole milliseconds')
        ? '${failure.message} To round it down, write date.copyWith(microsecond: 0).'
        : failure.message;

NativeError? _nativeError(Session session, NativeFailure? failure) {
  if (failure == null) return null;
  return NativeError(
    className: failure.className,
    message: failure.message,
    stack: failure.stack,
    supertypes: failure.supertypes,
    cause: _nativeError(session, failure.cause),
    details: _detailsOf(session, failure),
  );
}

/// Details that Dart cannot hold must not hide the error that they belong to.
Map<String, Object?>? _detailsOf(Session session, NativeFailure failure) {
  try {
    final details = session.decode(failure.details);
    return details is Map<String, Object?> ? details : null;
  } on FarcallError {
    return null;
  }
}
