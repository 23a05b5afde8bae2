// One request from start to end.
import 'dart:async';

import '../../graph/abort.dart';
import '../../graph/error.dart';
import '../../graph/execution.dart';
import '../../graph/format.dart';
import '../../graph/graph.dart';
import '../../wire/encode.dart';
import '../../wire/encode_steps.dart';
import '../../wire/features.dart';
import '../../wire/messages.dart';
import '../../wire/protocol.dart';
import '../../wire/shares.dart';
import '../session.dart';
import 'failure.dart';
import 'requests.dart';
import 'write_back.dart';

Future<Object?> run(
  Session session,
  Graph graph, {
  int? timeoutMs,
  AbortSignal? signal,
  Thread? thread,
  bool live = false,
  Tracer? trace,
}) async {
  signal?.throwIfAborted();
  final Session(:features, :requests) = session;
  final call = session.calls.current;
  final natural = graph.natural;
  final wantsThrown = (call != null || natural != null) && features.has(Feature.exceptions);
  final flags =
      flagsFor(session, live: live) |
      (wantsThrown ? Flag.thrown : 0) |
      (natural == null ? 0 : Flag.natural);
  final most = natural != null && live ? Sharing.everything : Sharing.buffers;
  late final Encoder used;
  final reply = _Reply((handles) => natural?.kept(session.decodeAll(handles)));
  final id = (natural == null ? requests.sendInTurn : requests.send)(
    (id, encoder) => [
      Outgoing.run,
      id,
      encodeSteps(graph, used = encoder, features.has(Feature.buffers) ? most : Sharing.nothing),
      encoder.value(graph.result),
      ...laneFields(session, thread),
      trace != null,
      if (flags != 0) ...[natural?.keep, flags],
    ],
    reply,
  );
  final stopListening = signal?.onAbort((reason) => requests.abort(id, reason));
  final timer = timeoutMs == null ? null : _startTimeout(session, id, timeoutMs);
  await reply.done;
  stopListening?.call();
  timer?.cancel();
  final written = [for (final change in reply.changes) change.value];
  if (reply.outcome case final Response response) {
    final values = [...written, ...valuesIn(response)];
    session.reading(values, () => writeBack(session, graph, used.shares, reply.changes));
  } else {
    session.handles.discard(written);
  }
  if (reply.trace case final entries?)
    session.guard(() => trace?.call(_tracedSteps(graph, entries)));
  return reply.open(session, graph, call);
}

/// A request that carries no graph.
Future<Object?> ask(Session session, Compose compose) async {
  final reply = _Reply();
  session.requests.send(compose, reply);
  await reply.done;
  return reply.open(session);
}

/// The `thread` and `within` fields of a request.
List<Wire> laneFields(Session session, Thread? thread) => [
  (thread ?? session.supervisor?.thread ?? session.options.thread).index,
  session.calls.within,
];

/// The flags that say how a request's values are written.
int flagsFor(Session session, {required bool live}) {
  if (live) session.features.require(Feature.live);
  return live ? Flag.live : 0;
}

final class _Reply implements Requester {
  _Reply([this._onKept]);

  final void Function(List<Wire> handles)? _onKept;
  final _done = Completer<void>();
  late final Object outcome;
  List<Change> changes = const [];
  List<TraceEntry>? trace;

  Future<void> get done => _done.future;

  @override
  void receive(Response response) {
    if (response is Trace) trace = response.entries;
    if (response is Kept) _onKept?.call(response.handles);
    if (response is Written) changes = response.changes;
    if (response is Result || response is Failure) _settle(response);
  }

  @override
  void abort(FarcallError reason) => _settle(reason);

  /// The error is thrown here, after the wait, so that its stack leads back to the caller.
  Object? open(Session session, [Graph? graph, Call? call]) => switch (outcome) {
    Result(:final value) => session.decode(value),
    final Failure failure => throw errorOf(session, failure, graph, call),
    final reason => throw reason,
  };

  void _settle(Object end) {
    outcome = end;
    _done.complete();
  }
}

Timer _startTimeout(Session session, int id, int timeoutMs) =>
    Timer(Duration(milliseconds: timeoutMs), () => session.requests.abort(id, timedOut(timeoutMs)));

FarcallError timedOut(int timeoutMs) => FarcallError(
  ErrorCode.timeout,
  'No result within $timeoutMs ms. Steps that had not begun are skipped.',
);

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
