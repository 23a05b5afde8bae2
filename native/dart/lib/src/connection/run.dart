// One request from start to end: sending it, giving up on it, and wording its failure.
import 'dart:async';

import '../graph/abort.dart';
import '../graph/error.dart';
import '../graph/execution.dart';
import '../graph/format.dart';
import '../graph/graph.dart';
import '../wire/messages.dart';
import '../wire/protocol.dart';
import 'session.dart';

Future<Object?> run(
  Session session,
  Graph graph, {
  int? timeoutMs,
  AbortSignal? signal,
  Thread? thread,
  Tracer? trace,
}) async {
  signal?.throwIfAborted();
  final reply = _Reply();
  final id = session.request(
    (id, encoder) => [
      Outgoing.run,
      id,
      encoder.steps(graph),
      encoder.value(graph.result),
      ...laneFields(session, thread),
      trace != null,
    ],
    reply,
  );
  final stopListening = signal?.onAbort((reason) => session.abort(id, reason));
  final timer = timeoutMs == null ? null : _startTimeout(session, id, timeoutMs);
  await reply.done;
  stopListening?.call();
  timer?.cancel();
  try {
    if (reply.trace case final entries?) trace?.call(_tracedSteps(graph, entries));
  } catch (error, stack) {
    session.report(error, stack);
  }
  return reply.open(session, graph);
}

/// A request that carries no graph.
Future<Object?> ask(Session session, Compose compose) async {
  final reply = _Reply();
  session.request(compose, reply);
  await reply.done;
  return reply.open(session, null);
}

/// The `thread` and `within` fields of a request.
List<Wire> laneFields(Session session, Thread? thread) => [
  (thread ?? session.options.thread).index,
  session.calls.within,
];

FarcallError errorOf(Session session, Failure failure, Graph? graph) {
  final Failure(:code, :slot, :message) = failure;
  final native = _nativeError(session, failure.native);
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

final class _Reply implements PendingRequest {
  final _done = Completer<void>();
  late final Object _outcome;
  List<TraceEntry>? trace;

  Future<void> get done => _done.future;

  @override
  void receive(Response response) {
    if (response is Trace) trace = response.entries;
    if (response is Result || response is Failure) _settle(response);
  }

  @override
  void abort(FarcallError reason) => _settle(reason);

  /// The error is thrown here, after the wait, so that its stack leads back to the caller.
  Object? open(Session session, Graph? graph) => switch (_outcome) {
    Result(:final value) => session.decode(value),
    final Failure failure => throw errorOf(session, failure, graph),
    final reason => throw reason,
  };

  void _settle(Object outcome) {
    _outcome = outcome;
    _done.complete();
  }
}

Timer _startTimeout(Session session, int id, int timeoutMs) =>
    Timer(Duration(milliseconds: timeoutMs), () {
      final message = 'No result within $timeoutMs ms. Steps that had not begun are skipped.';
      session.abort(id, FarcallError(ErrorCode.timeout, message));
    });

NativeError? _nativeError(Session session, NativeFailure? failure) {
  if (failure == null) return null;
  return NativeError(
    className: failure.className,
    message: failure.message,
    stack: failure.stack,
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

List<TracedStep> _tracedSteps(Graph graph, List<TraceEntry> entries) {
  final numbers = graph.stepNumbers();
  return [
    for (final (:slot, :member, :type, :nanoseconds, :runs) in entries)
      (
        step: numbers.elementAtOrNull(slot),
        call: formatStep(graph, slot, 1),
        member: member,
        type: type,
        durationMs: nanoseconds / 1e6,
        runs: runs,
      ),
  ];
}
