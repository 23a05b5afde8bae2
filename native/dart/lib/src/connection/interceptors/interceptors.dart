import '../../graph/context.dart';
import '../../graph/format.dart';
import '../options.dart';

/// Watches a connection, and may stand in for its executor. Override what you need.
abstract mixin class Interceptor {
  /// Sees a request before it is sent. Return `(result: value)` to answer it in place of the
  /// executor, or throw to fail it. The value may be a future. For a stream it is an `Iterable`
  /// or a `Stream` of events.
  ({Object? result})? onRequest(InterceptedRequest request) => null;

  /// A stream's result is null, when it ends.
  void onResult(InterceptedRequest request, Object? result, double durationMs) {}

  void onError(InterceptedRequest request, Object error, double durationMs) {}

  /// [durationMs] is how long the callback ran, or the listener waited for the event.
  void onEvent(InterceptedEvent event, double durationMs) {}
}

enum RequestKind { execute, stream }

/// A context on its way to the executor.
final class InterceptedRequest {
  InterceptedRequest._(this.id, this.kind, this.context);

  /// Counts from 1 on each connection.
  final int id;
  final RequestKind kind;
  final NativeContext context;

  /// Its steps as source code, one short line each, with `…` for the results of earlier ones.
  List<String> get calls =>
      List.generate(context.graph.steps.length, (slot) => formatStep(context.graph, slot, 1));
}

/// Something that native code started.
sealed class InterceptedEvent {}

final class CallbackEvent implements InterceptedEvent {
  CallbackEvent._(this.method, this.args);

  /// Null for a function.
  final String? method;

  /// Those that the callback takes.
  final List<Object?> args;
}

final class StreamEvent implements InterceptedEvent {
  StreamEvent._(this.request, this.value);

  final InterceptedRequest request;
  final Object? value;
}

/// A connection's interceptors, in order. One that fails while watching disturbs no call.
final class Interceptors {
  Interceptors(Iterable<Interceptor> list, this._report) : _list = list.toList();

  final List<Interceptor> _list;
  final ErrorHandler _report;
  int _lastId = 0;

  bool get isEmpty => _list.isEmpty;

  Interception begin(RequestKind kind, NativeContext context) {
    final interception = Interception._(this, InterceptedRequest._(++_lastId, kind, context));
    try {
      for (final interceptor in _list) {
        final answer = interceptor.onRequest(interception._request);
        interception.answer ??= answer;
      }
    } catch (error) {
      interception.error(error);
      rethrow;
    }
    return interception;
  }

  Future<Object?> execute(NativeContext context, Future<Object?> Function() send) async {
    final interception = begin(RequestKind.execute, context);
    try {
      final answer = interception.answer;
      final result = await (answer == null ? send() : answer.result);
      interception.result(result);
      return result;
    } catch (error) {
      interception.error(error);
      rethrow;
    }
  }

  Future<Object?> call(String? method, List<Object?> args, Object? Function() invoke) async {
    final clock = Stopwatch()..start();
    try {
      return await invoke();
    } finally {
      _tell((it) => it.onEvent(CallbackEvent._(method, args), clock.elapsedMs));
    }
  }

  void _tell(void Function(Interceptor) hook) {
    for (final interceptor in _list) {
      try {
        hook(interceptor);
      } catch (error, stack) {
        _report(error, stack);
      }
    }
  }
}

/// One request's way through the interceptors.
final class Interception {
  Interception._(this._all, this._request);

  final Interceptors _all;
  final InterceptedRequest _request;
  final _clock = Stopwatch()..start();
  ({Object? result})? answer;

  void result(Object? value) => _all._tell((it) => it.onResult(_request, value, _clock.elapsedMs));

  void error(Object error) => _all._tell((it) => it.onError(_request, error, _clock.elapsedMs));

  void event(Object? value, Stopwatch wait) =>
      _all._tell((it) => it.onEvent(StreamEvent._(_request, value), wait.elapsedMs));
}

extension on Stopwatch {
  double get elapsedMs => elapsedMicroseconds / 1000;
}
