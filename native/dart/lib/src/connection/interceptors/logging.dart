import '../../graph/capture.dart';
import '../../graph/error.dart';
import '../../graph/format.dart';
import '../../graph/graph.dart';
import '../../graph/limits.dart';
import 'interceptors.dart';

const _maxCalls = 20;

/// An interceptor that writes one line for each request, result, error and event.
///
/// The lines show arguments and results, so they may hold whatever secrets those do.
Interceptor logging([void Function(String line) write = print]) => _Logging(write);

final class _Logging extends Interceptor {
  _Logging(this._write);

  final void Function(String line) _write;

  @override
  Null onRequest(InterceptedRequest request) {
    final calls = request.calls;
    final more = calls.length > _maxCalls ? '; … ${calls.length - _maxCalls} more' : '';
    _log('#${request.id} → ${calls.take(_maxCalls).join('; ')}$more');
  }

  @override
  void onResult(InterceptedRequest request, Object? result, double durationMs) =>
      _log('#${request.id} ← ${_show(result)}', durationMs);

  @override
  void onError(InterceptedRequest request, Object error, double durationMs) {
    final code = error is FarcallError ? '${error.code} ' : '';
    _log('#${request.id} ✗ $code${messageOf(error)}', durationMs);
  }

  @override
  void onEvent(InterceptedEvent event, double durationMs) => _log(switch (event) {
    StreamEvent(:final request, :final value) => '#${request.id} ← event ${_show(value)}',
    CallbackEvent(:final method, :final args) => 'callback ${method ?? 'function'} ${_show(args)}',
  }, durationMs);

  void _log(String text, [double? durationMs]) {
    final time = durationMs == null ? '' : ' (${durationMs.toStringAsFixed(2)} ms)';
    _write('farcall ${printable(text)}$time');
  }
}

String _show(Object? value) {
  try {
    return formatValue(Graph('java'), Capture(const Limits()).value(value));
  } on FarcallError {
    // Another interceptor's answer can be anything.
    return messageOf(value);
  }
}
