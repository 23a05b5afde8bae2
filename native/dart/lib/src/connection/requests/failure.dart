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
  final Failure(:code, :slot, :message) = failure;
  final native = _nativeError(session, failure.native);
  if (session.decode(failure.native?.thrown) case final NativeHandle exception) {
    _exceptions[native!] = exception;
    session.calls.releaseAfter(call, exception);
  }
  if (graph == null || slot == null) return FarcallError(code, message, native: native);
  final step = graph.stepNumbers().elementAtOrNull(slot);
  final where = step == null ? '' : ' (step $step)';
  return FarcallError(
    code,
    '${formatStep(graph, slot)}$where: $message',
    step: step,
    native: native,
  );
}

/// The native exception that a callback means by throwing [error], if it means one.
NativeHandle? exceptionOf(Object error) => switch (error) {
  NativeHandle() => error,
  FarcallError(:final native?) => _exceptions[native],
  _ => null,
};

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
