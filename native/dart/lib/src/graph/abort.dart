import 'error.dart';

/// Cancels the executions and streams that were given its [signal].
final class AbortController {
  final signal = AbortSignal._();

  /// [reason] becomes the `cause` of their `CANCELLED` errors.
  void abort([Object? reason]) {
    if (signal.aborted) return;
    signal._error = FarcallError(ErrorCode.cancelled, 'Cancelled by its signal.', cause: reason);
    for (final listener in signal._listeners.toList()) {
      listener(signal._error!);
    }
  }
}

/// The receiving end of an [AbortController].
final class AbortSignal {
  AbortSignal._();

  final _listeners = <void Function(FarcallError)>{};
  FarcallError? _error;

  bool get aborted => _error != null;
}

extension SignalInternals on AbortSignal {
  void throwIfAborted() {
    if (_error case final error?) throw error;
  }

  /// Calls [listener] at once if it has aborted already. Gives the way to stop listening.
  void Function() onAbort(void Function(FarcallError) listener) {
    final error = _error;
    error == null ? _listeners.add(listener) : listener(error);
    return () => _listeners.remove(listener);
  }
}
