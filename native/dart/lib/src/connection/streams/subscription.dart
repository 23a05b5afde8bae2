import 'dart:async';
import 'dart:collection';

import '../../graph/error.dart';
import '../../graph/execution.dart';
import '../../graph/graph.dart';
import '../../wire/encode_steps.dart';
import '../../wire/messages.dart';
import '../../wire/protocol.dart';
import '../requests/failure.dart';
import '../requests/requests.dart';
import '../requests/run.dart';
import '../session.dart';
import 'source.dart';

/// What one event more than a stream's buffer holds does. The order is that of docs/protocol.md.
enum Overflow {
  /// The producer waits.
  block,

  /// The oldest waiting event is dropped, and counted.
  dropOldest,

  /// The new event is dropped, and counted.
  dropLatest,
}

/// The client's end of a `STREAM`. It asks for a batch only when the last one is used up, so it
/// holds one batch at most, and the executor's buffer is where the overflow policy applies.
final class Subscription implements StreamSource, Requester {
  Subscription(
    this._session,
    this._graph,
    int buffer,
    Overflow overflow,
    Thread? thread,
    int flags,
  ) {
    // The listener gets the same failure, so nobody has to await this.
    ready.ignore();
    _id = _session.requests.sendInTurn(
      (id, encoder) => [
        Outgoing.stream,
        id,
        encodeSteps(_graph, encoder),
        ...laneFields(_session, thread),
        buffer,
        overflow.index,
        if (flags != 0) flags,
      ],
      this,
    );
  }

  final Session _session;
  final Graph _graph;
  late final int _id;
  final _subscribed = Completer<void>();
  final _batch = Queue<Wire>();
  var _change = Completer<void>();
  bool _hasEnded = false;
  bool _isClosed = false;
  bool _isPulling = false;

  /// Why it ended, until that has been thrown once.
  FarcallError? _failure;

  @override
  int dropped = 0;

  @override
  Future<void> get ready => _subscribed.future;

  @override
  Future<bool> hasNext() async {
    while (_batch.isEmpty) {
      if (_isClosed) return false;
      if (_hasEnded) {
        _throwFailure();
        return false;
      }
      final changed = _change.future;
      if (!_isPulling) {
        _isPulling = true;
        _session.requests.follow(_id, Outgoing.pull);
      }
      await changed;
    }
    return true;
  }

  @override
  Object? take() => _session.decode(_batch.removeFirst());

  @override
  Future<void> close() async {
    if (_isClosed) return;
    _isClosed = true;
    _discard();
    _wake();
    if (_hasEnded) return;
    _session.requests.follow(_id, Outgoing.cancel);
    // The thread that unsubscribes may be the one that waits for the calling callback.
    if (_session.calls.within != 0) return;
    while (!_hasEnded) {
      await _change.future;
    }
    if (_failure?.code case ErrorCode.cancelled || ErrorCode.disconnected) return;
    _throwFailure();
  }

  @override
  void receive(Response response) {
    switch (response) {
      case Listening() when !_subscribed.isCompleted:
        _subscribed.complete();
      case Events():
        dropped = response.dropped;
        _isPulling = false;
        _batch.addAll(response.events);
        if (_isClosed) _discard();
        _wake();
      case Result():
        _end(null);
      case Failure():
        _end(errorOf(_session, response, _graph));
      case Listening() || Trace() || Written() || Kept():
        break;
    }
  }

  @override
  void abort(FarcallError reason) => _end(reason);

  void _end(FarcallError? failure) {
    _hasEnded = true;
    _failure = failure;
    if (!_subscribed.isCompleted) {
      failure == null ? _subscribed.complete() : _subscribed.completeError(failure);
    }
    _wake();
  }

  void _discard() {
    _session.handles.discard(_batch);
    _batch.clear();
  }

  void _throwFailure() {
    final failure = _failure;
    _failure = null;
    if (failure != null) throw failure;
  }

  void _wake() {
    _change.complete();
    _change = Completer();
  }
}
