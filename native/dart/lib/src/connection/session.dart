import 'dart:async';

import '../graph/error.dart';
import '../graph/limits.dart';
import '../wire/decode.dart';
import '../wire/encode.dart';
import '../wire/messages.dart';
import '../wire/pack.dart';
import '../wire/protocol.dart';
import 'callbacks/callback_table.dart';
import 'callbacks/pending_calls.dart';
import 'handles.dart';
import 'interceptors/interceptors.dart';
import 'io/link.dart';
import 'options.dart';

/// Whoever waits for a request.
abstract interface class PendingRequest {
  /// Its progress, and last of all its [Result] or [Failure].
  void receive(Response response);

  /// It ends for a reason of the client's instead.
  void abort(FarcallError reason);
}

typedef Compose = List<Wire> Function(int id, Encoder encoder);

/// Everything that one connection keeps track of, and the routing of messages to it.
final class Session {
  Session(this.link, this.limits, this.options) : handles = Handles(link) {
    link
      ..onMessage = _route
      ..onEnd = _end;
    if (link.reason case final reason?) _end(reason);
  }

  final Link link;
  final Limits limits;
  final ConnectionOptions options;
  final Handles handles;
  final callbacks = CallbackTable();
  late final calls = PendingCalls(this);
  late final interceptors = Interceptors(options.interceptors, report);
  late final _decoder = Decoder(limits, handles.adopt);
  final _pending = <int, PendingRequest>{};
  final _ended = Completer<FarcallError>();
  int _lastRequest = 0;

  Future<FarcallError> get ended => _ended.future;

  /// Sends a message with values in it, or throws and leaves no trace.
  void send(List<Wire> Function(Encoder encoder) compose) {
    if (link.reason case final reason?) throw reason;
    final mentioned = <int>[];
    final encoder = Encoder(
      limits,
      idOfHandle: handles.idOf,
      idOfCallback: (callback) => (mentioned..add(callbacks.mention(callback))).last,
    );
    try {
      link.send(pack(compose(encoder), limit: limits.messageBytes));
    } catch (_) {
      for (final id in mentioned) {
        callbacks.forget(id, 1);
      }
      rethrow;
    }
  }

  /// Sends a request. [pending] is told of its end exactly once, unless this throws.
  int request(Compose compose, PendingRequest pending) {
    final id = ++_lastRequest;
    _pending[id] = pending;
    try {
      send((encoder) => compose(id, encoder));
    } catch (_) {
      _pending.remove(id);
      rethrow;
    }
    return id;
  }

  /// Ends a request without waiting for the executor, and tells it to stop.
  void abort(int id, FarcallError reason) {
    final pending = _pending.remove(id);
    if (pending == null) return;
    link.post([Outgoing.cancel, id]);
    pending.abort(reason);
  }

  /// A value for the user. If it cannot be had, its handles are freed.
  Object? decode(Wire wire) => decodeAll([wire]).single;

  List<Object?> decodeAll(List<Wire> values) {
    try {
      return [for (final wire in values) _decoder.value(wire)];
    } on ProtocolError catch (error) {
      link.broken(error);
      throw link.reason!;
    } on FarcallError {
      handles.discard(values);
      rethrow;
    }
  }

  /// Passes on an error that has no caller to go to.
  void report(Object error, StackTrace stack) => (options.onError ?? _print)(error, stack);

  void _route(Message message) {
    switch (message) {
      case Call():
        unawaited(calls.answer(message));
      case Forget(:final callback, :final mentions):
        callbacks.forget(callback, mentions);
      case Response(:final request):
        final isReply = message is Result || message is Failure;
        final pending = isReply ? _pending.remove(request) : _pending[request];
        if (pending != null) return pending.receive(message);
        if (message is Result) handles.discard([message.value]);
        if (message is Events) handles.discard(message.events);
      case Welcome():
        throw StateError('The link answers the handshake.');
    }
  }

  void _end(FarcallError reason) {
    callbacks.clear();
    for (final id in _pending.keys.toList()) {
      abort(id, reason);
    }
    _ended.complete(reason);
  }
}

void _print(Object error, StackTrace stack) => print('farcall: ${messageOf(error)}\n$stack');
