import 'dart:async';
import 'dart:typed_data';

import '../../connection/connection.dart';
import '../../graph/abort.dart';
import '../../graph/context.dart';
import '../../graph/error.dart';
import '../../graph/execution.dart';
import '../../graph/format.dart';
import '../../graph/graph.dart';
import '../../graph/handle.dart';
import '../../graph/value.dart';
import '../recorder.dart';
import 'failure.dart';
import 'operation.dart';
import 'sequence.dart';
import 'source.dart';
import 'write.dart';

/// What `$.execute` and `$.copy` were given.
typedef Options = ({int? timeoutMs, AbortSignal? signal, Thread? thread, Tracer? trace});

/// The operations that share one round trip.
final class Batch implements NaturalRequest {
  Batch(this.recorder, this._sequence, this.options, {required this.parks})
    : position = recorder.tick();

  final Recorder recorder;
  final Sequence _sequence;
  final Options? options;
  final int position;

  /// Whether it may wait for long, and later batches therefore go ahead of it.
  final bool parks;
  final operations = <Operation>[];

  /// The other batches whose results it takes.
  final needs = <Batch>{};

  /// The copies that it holds of each of the user's buffers, lists and maps.
  final shared = Map<Object?, List<Shareable>>.identity();

  /// New copies of the lists and maps that an earlier batch has refilled since.
  final fresher = Map<Object?, Value>.identity();
  final _done = Completer<void>();

  /// Whether its failure has somewhere to go. If not, the connection reports it.
  bool isObserved = false;
  bool isAwaited = false;
  bool isSent = false;
  Failure? failure;

  /// Whether its values are live, if one of its operations minds.
  bool? _isLive;
  var _kept = const <Operation>[];
  int _keptSoFar = 0;

  /// Completes when it has ended, however it has.
  Future<void> get done => _done.future;

  /// Null for a default that is not known yet.
  Thread? get thread {
    final session = recorder.connection?.session;
    return options?.thread ?? session?.supervisor?.thread ?? session?.options.thread;
  }

  /// Whether one request can carry this operation too.
  bool admits(Operation operation) =>
      _isLive == null || _isLive == operation.isLive || !operation.needsDialect;

  void add(Operation operation) {
    operations.add(operation);
    operation
      ..queue = null
      ..batch = this;
    if (operation.isWanted) isAwaited = isObserved = true;
    if (operation.needsDialect) _isLive = operation.isLive;
    // A result can come before the end of its batch, when that calls back.
    for (final Operation(:batch, :isName, :outcome) in operation.inputs) {
      if (batch != null && batch != this && !isName && outcome == null) need(batch);
    }
    for (final copy in operation.shared) {
      (shared[copy.source] ??= []).add(copy);
    }
  }

  /// Waits for an earlier batch, and takes over its failure if nobody awaits that.
  void need(Batch batch) => needs.add(batch..isObserved = true);

  /// Sends it at once, and settles its operations when the reply comes. It never fails.
  Future<void> send({int? timeoutMs}) async {
    isSent = true;
    for (final Batch(:failure, :isAwaited) in needs) {
      if (failure != null && !isAwaited) return fail(failure.error, failure.stack);
    }
    final connection = recorder.connection!;
    final context = connection.context();
    final graph = context.graph..natural = this;
    try {
      final (:isNull, :refusal) = writeBatch(this, graph);
      _kept =
          operations
              .where((it) => it.isKept && it.index >= 0 && it.index < graph.steps.length)
              .toList();
      final copy =
          graph.steps.isEmpty && isNull
              ? null
              : await connection.execute<Object?>(
                context,
                timeoutMs: timeoutMs,
                signal: options?.signal,
                thread: options?.thread,
                live: _isLive ?? true,
                trace: options?.trace,
              );
      refusal == null ? _end(isNull ? null : copy) : _failAt(refusal.culprit, refusal.error);
    } catch (error) {
      _failIn(graph, error);
    }
  }

  /// Fails it before any of its operations has run.
  void fail(Object error, [StackTrace? stack]) =>
      _failWith(explain(error, operations, recorder.platform), stack ?? siteOf(operations.last));

  @override
  List<int> get keep => [for (final operation in _kept) operation.index];

  @override
  void kept(List<Object?> handles) {
    for (final handle in handles) {
      if (handle is NativeHandle) recorder.own(handle);
      _kept.elementAtOrNull(_keptSoFar++)?.outcome = (
        handle: handle is NativeHandle ? handle : null,
        failure: null,
      );
    }
  }

  @override
  Object wrap(NativeHandle handle) => recorder.objectFor(handle);

  @override
  void written(Object source, [int start = 0, Uint8List? bytes]) =>
      _sequence.inFlight.written(this, source, start, bytes);

  /// Finds the operation that the executor's error is about.
  void _failIn(Graph graph, Object error) {
    final step = error is FarcallError ? error.step : null;
    // An object that is filled from data has no step number, but is the first that left nothing.
    final unfinished = _kept.elementAtOrNull(_keptSoFar);
    final slot = step == null ? unfinished?.index ?? -1 : graph.stepNumbers().indexOf(step);
    final failed = slot < 0 ? null : formatStep(graph, slot);
    // A name that was looked up afresh has no operation. It fails the one that takes it.
    final isStep = failed != null && messageOf(error).startsWith(failed);
    final culprit = isStep ? operations.where((it) => it.index >= slot).firstOrNull : null;
    final isOwn = culprit?.index == slot && culprit?.ifClass == null;
    _failAt(culprit, respell(error, isOwn ? (failed!, sourceOf(culprit!, graph.platform)) : null));
  }

  /// Those before [culprit] have run, and keep their results. Without one, that is not known.
  void _failAt(Operation? culprit, Object error) {
    final unrun = culprit == null ? <Operation>[] : operations.sublist(operations.indexOf(culprit));
    _failWith(
      explain(error, unrun, recorder.platform, culprit),
      siteOf(culprit ?? operations.last),
    );
  }

  void _failWith(Object error, StackTrace stack) {
    failure = (error: error, stack: stack);
    _end(null);
    if (!isObserved) recorder.report(error, stack);
  }

  void _end(Object? copy) {
    final failure = this.failure;
    for (final operation in operations) {
      final waiter = operation.waiter;
      failure == null
          ? waiter?.complete(copy)
          : waiter?.completeError(failure.error, failure.stack);
      operation.settle(failure);
    }
    _sequence.ended(this);
    _kept = const [];
    operations.clear();
    needs.clear();
    shared.clear();
    fresher.clear();
    _done.complete();
  }
}
