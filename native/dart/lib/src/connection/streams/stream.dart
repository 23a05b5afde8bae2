import 'dart:async';

import '../../graph/abort.dart';
import '../../graph/context.dart';
import '../../graph/error.dart';
import '../../graph/graph.dart';
import '../../graph/node.dart';
import '../../graph/value.dart';
import '../interceptors/interceptors.dart';
import '../result_type.dart';
import 'source.dart';

/// Records how to subscribe. Either pass [emit] wherever native code wants a listener, and return
/// a function that records how to unsubscribe; or return a node to read from: an iterable,
/// iterator, enumerator, Java stream or publisher.
typedef Subscriber = Object? Function(NativeContext context, NativeObject emit);

/// Native events, for one listener.
///
/// It subscribes when it is listened to, or asked whether it is [ready], and unsubscribes when
/// the listener cancels. While the listener is paused, events wait in the executor. An error is
/// the last event.
final class NativeStream<T> extends Stream<T> {
  NativeStream._(this._interceptors, this._context, this._subscribe, this._signal) {
    _controller
      ..onListen = _pump
      ..onResume = _wake
      ..onCancel = close;
  }

  final Interceptors _interceptors;
  final NativeContext _context;
  final StreamSource Function() _subscribe;
  final AbortSignal? _signal;
  final _controller = StreamController<T>(sync: true);
  StreamSource? _source;
  (Object, StackTrace)? _failureToStart;

  Interception? _interception;
  void Function()? _stopWatchingSignal;
  Completer<void>? _resumed;
  Future<void>? _closing;

  /// Completes when the subscribing calls have run, so that no later event is missed.
  Future<void> get ready async => _start()?.ready;

  /// How many events the overflow policy had dropped when the latest ones were fetched.
  int get dropped => _source?.dropped ?? 0;

  @override
  StreamSubscription<T> listen(
    void Function(T event)? onData, {
    Function? onError,
    void Function()? onDone,
    bool? cancelOnError,
  }) => _controller.stream.listen(
    onData,
    onError: onError,
    onDone: onDone,
    cancelOnError: cancelOnError,
  );

  /// Unsubscribes, and waits until that is done. Events not yet delivered are discarded.
  Future<void> close() => _closing ??= _close(null);

  /// Subscribes, the first time. Null if the stream was closed before that.
  StreamSource? _start() {
    if (_failureToStart case (final error, final stack)) Error.throwWithStackTrace(error, stack);
    if (_source != null || _closing != null) return _source;
    try {
      if (!_interceptors.isEmpty) _interception = _interceptors.begin(RequestKind.stream, _context);
      _signal?.throwIfAborted();
      final answer = _interception?.answer;
      _source = answer == null ? _subscribe() : StandIn(answer.result);
      _stopWatchingSignal = _signal?.onAbort((reason) => _fail(reason).ignore());
      return _source;
    } catch (error, stack) {
      _failureToStart = (error, stack);
      _fail(error).ignore();
      rethrow;
    }
  }

  /// Moves events to the listener. One is decoded only when the listener can take it, so a
  /// listener that cancels leaves no handle behind.
  Future<void> _pump() async {
    try {
      final source = _start();
      final wait = Stopwatch()..start();
      while (source != null && await source.hasNext()) {
        await _whilePaused();
        if (_closing != null) break;
        final event = source.take();
        _interception?.event(event, wait);
        _controller.add(resultAs<T>(event));
        await _whilePaused();
        wait.reset();
      }
      if (_closing != null) _signal?.throwIfAborted();
      await close();
    } catch (error, stack) {
      await _fail(error);
      _controller.addError(error, stack);
    }
    unawaited(_controller.close());
  }

  Future<void> _whilePaused() async {
    while (_controller.isPaused && _closing == null) {
      await (_resumed = Completer()).future;
    }
  }

  void _wake() {
    _resumed?.complete();
    _resumed = null;
  }

  /// Unsubscribes because of [error], which matters more than any failure to unsubscribe.
  Future<void> _fail(Object error) => _closing = (_closing ?? _close(error)).catchError((_) {});

  Future<void> _close(Object? error) async {
    _stopWatchingSignal?.call();
    _wake();
    try {
      await _source?.close();
    } catch (failure) {
      error ??= failure;
      rethrow;
    } finally {
      error == null ? _interception?.result(null) : _interception?.error(error);
    }
  }
}

const newStream = NativeStream._;

/// Records a stream's graph: subscribe, listen, unsubscribe.
void recordStream(NativeContext context, Subscriber subscribe) {
  final returned = subscribe(context, newNode(context, const Emitter()));
  if (returned == null && !context.graph.steps.any((step) => step.values.any(_holdsEmitter))) {
    throw badArgument(
      'This stream could never have an event. Return a node to read from, '
      'or pass emit to a call that takes a listener.',
    );
  }
  final source = switch (returned) {
    NativeObject() => returned.referenceIn(context.graph),
    null || void Function() _ => nil,
    _ =>
      throw badArgument(
        'A stream is recorded at once, not asynchronously. Return a node to read from, '
        'or a function that records how to unsubscribe.',
      ),
  };
  context.record(Step(Op.listen, values: [source]));
  if (returned is void Function()) returned();
}

bool _holdsEmitter(Value value) => value is Emitter || partsOf(value).any(_holdsEmitter);
