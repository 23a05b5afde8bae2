import 'dart:async';
import 'dart:math';

import '../../connection/requests/run.dart';
import '../../graph/abort.dart';
import '../../graph/error.dart';
import '../../graph/execution.dart';
import '../recorder.dart';
import 'batch.dart';
import 'failure.dart';
import 'in_flight.dart';
import 'operation.dart';
import 'plan.dart';

/// Past this many calls with no await between them, speed and memory matter more than call sites.
const _mostSites = 10000;

const _deadlock = FarcallError(
  ErrorCode.invalidGraph,
  'A callback uses a result that has not come yet, of the expression that is waiting for the '
  'callback. Await that result before the expression.',
);

/// Sends the calls of one line of execution in order: those of the program, or those of one
/// callback, which must not queue behind the call that is waiting for it.
final class Sequence {
  Sequence(this._recorder, {int blocksSince = 0}) : _blocksSince = blocksSince;

  final Recorder _recorder;

  /// Batches from before this position cannot end while the callback runs.
  final int _blocksSince;
  final inFlight = InFlight();

  /// The calls that wait for Dart to yield.
  var _unsent = <Operation>[];

  /// The batches that have not ended, but for those that park.
  final _open = <Batch>{};
  Batch? _last;
  Future<void>? _turn;

  /// Completes when all that is in order so far has been sent, if any of it must still wait.
  Future<void>? get turn => _turn;

  void add(Operation operation) {
    if (_unsent.isEmpty) scheduleMicrotask(flush);
    if (_unsent.length < _mostSites && !operation.isName) operation.site = StackTrace.current;
    _unsent.add(operation..queue = this);
  }

  /// Takes back what was recorded from [position] on.
  void abandon(int position) => _unsent.removeWhere((it) => it.position >= position);

  void flush([Options? options]) {
    if (_unsent.isEmpty) return;
    // A field takes its place when it is named, but is recorded only when it proves not a method.
    final operations = _unsent..sort((a, b) => a.position - b.position);
    _unsent = [];
    Batch open({required bool parks}) => Batch(_recorder, this, options, parks: parks);
    plan(operations, open).forEach(_dispatch);
  }

  /// Calls [send] after the batches so far have been sent, and before any later one is.
  void inTurn(void Function() send) => switch (_turn) {
    null => send(),
    final turn => _takeTurn(turn.then((_) => send())),
  };

  /// Waits for the batches that nobody awaits, or for [all], and throws the former's failures.
  Future<void> settled({bool all = false}) async {
    flush();
    final batches = _open.where((batch) => all || !batch.isAwaited).toList();
    final unobserved = batches.where((batch) => !batch.isObserved).toList();
    for (final batch in unobserved) {
      batch.isObserved = true;
    }
    await Future.wait(batches.map((batch) => batch.done));
    final failures = unobserved.map((batch) => batch.failure).nonNulls;
    if (failures.isEmpty) return;
    Error.throwWithStackTrace(together(failures.map((it) => it.error)), failures.first.stack);
  }

  void ended(Batch batch) {
    _open.remove(batch);
    inFlight.remove(batch);
    if (_last == batch) _last = null;
  }

  void _dispatch(Batch batch) {
    final Recorder(:classChecks, :connection) = _recorder;
    final (earlier, last) = (_turn, _last);
    final waits = <Future<void>>[
      if (connection == null) _recorder.connected(),
      for (final name in batch.operations.map((it) => it.ifClass).nonNulls)
        if (classChecks.isClass(name) == null) classChecks.ask(name),
      ...batch.needs.map(_endOf),
      ...inFlight.before(batch).map((it) => it.done),
      if (earlier != null) earlier,
      // The executor keeps the order of arrival only within one thread.
      if (last != null && last.thread != batch.thread) last.done,
    ];
    final isOrdered = !batch.parks && batch.thread != Thread.background;
    if (isOrdered) _open.add(_last = batch);
    inFlight.add(batch, isOrdered: isOrdered);
    if (waits.isEmpty) return unawaited(batch.send(timeoutMs: batch.options?.timeoutMs));
    final left = _sendAfter(waits, batch);
    // One that gives up holds nothing back, but what came before it still does.
    if (isOrdered) _takeTurn(left.then((_) => earlier));
  }

  void _takeTurn(Future<void> sent) {
    late final Future<void> turn;
    _turn = turn = sent.then((_) => _turn == turn ? _turn = null : null);
  }

  Future<void> _endOf(Batch needed) {
    if (needed.parks || needed.position >= _blocksSince) return needed.done;
    // If its reply has come, it ends before the next timer. If not, it waits for this callback.
    return needed.done.timeout(Duration.zero, onTimeout: () => throw _deadlock);
  }
}

/// Completes when the batch has been sent, or has failed. Its time runs while it waits.
Future<void> _sendAfter(List<Future<void>> waits, Batch batch) async {
  final (timeoutMs, signal) = (batch.options?.timeoutMs, batch.options?.signal);
  final clock = Stopwatch()..start();
  final ended = Completer<Object?>();
  void end(Object? error) => ended.isCompleted ? null : ended.complete(error);
  final stopListening = signal?.onAbort(end);
  final timer =
      timeoutMs == null
          ? null
          : Timer(Duration(milliseconds: timeoutMs), () => end(timedOut(timeoutMs)));
  unawaited(Future.wait(waits, eagerError: true).then((_) => end(null), onError: end));
  final error = await ended.future;
  stopListening?.call();
  timer?.cancel();
  if (error != null) return batch.fail(error);
  unawaited(
    batch.send(timeoutMs: timeoutMs == null ? null : max(0, timeoutMs - clock.elapsedMilliseconds)),
  );
}
