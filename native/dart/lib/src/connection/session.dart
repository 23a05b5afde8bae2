import 'dart:async';

import '../graph/error.dart';
import '../graph/execution.dart';
import '../graph/limits.dart';
import '../graph/printable.dart';
import '../wire/decode.dart';
import '../wire/encode.dart';
import '../wire/features.dart';
import '../wire/messages.dart';
import '../wire/pack.dart';
import '../wire/protocol.dart';
import 'callbacks/callback_table.dart';
import 'callbacks/pending_calls.dart';
import 'callbacks/swallowed_errors.dart';
import 'handles/garbage.dart';
import 'handles/handles.dart';
import 'interceptors/interceptors.dart';
import 'io/link.dart';
import 'io/silence.dart';
import 'options.dart';
import 'requests/requests.dart';
import 'requests/run.dart';

/// A command that runs the user's code, and can stop it.
abstract interface class Supervisor {
  /// Throws if the code that makes this request has been cancelled.
  void admit();

  /// Where contexts run unless they say otherwise, in place of the connection's own choice.
  Thread? get thread;
}

/// Natural calls, which are written a moment before they are sent.
abstract interface class DeferredWork {
  /// Sends what has been written. Gives whether some of it must still wait.
  bool flush();

  /// Calls [send] after the calls so far have been sent, and before any later one is.
  void inTurn(void Function() send);

  /// Data with live objects in place of its handles.
  Object? enliven(Object? data);

  /// Ends the calls that a callback made, and gives its [outcome] with handles in place of chains.
  Future<Object?> answer(Object? outcome, {required bool isNatural});

  /// Waits, but not for ever, for the calls that nobody awaits.
  Future<void> drain();
}

/// Everything that one connection keeps track of, and the routing of messages to it.
final class Session {
  Session(this.link, this.limits, this.features, this.options) : handles = Handles(link) {
    link
      ..onMessage = _route
      ..onEnd = _end;
    if (link.reason case final reason?) _end(reason);
    if (options.silenceTimeoutMs case final ms?) {
      watchSilence(
        Duration(milliseconds: ms),
        () => link.closed('The executor has not answered for $ms ms (silenceTimeoutMs).'),
      );
    }
  }

  final Link link;
  final Limits limits;
  final Features features;
  final ConnectionOptions options;
  final Handles handles;
  final callbacks = CallbackTable();
  late final requests = Requests(this);
  late final swallowed = SwallowedErrors((message) => warn('swallowed', message));
  late final calls = PendingCalls(this);
  late final interceptors = Interceptors(options.interceptors, report);
  late final _decoder = Decoder(limits, handles.adopt);
  final _warned = <String>{};
  final _ended = Completer<FarcallError>();

  Supervisor? supervisor;
  DeferredWork? deferred;

  Future<FarcallError> get ended => _ended.future;

  /// Sends a message with values in it, if [compose] gives one, or throws and leaves no trace.
  void send(List<Wire>? Function(Encoder encoder) compose) => prepare(compose).send();

  /// Encodes a message now, which is later either sent or withdrawn.
  ({void Function() send, void Function() withdraw}) prepare(
    List<Wire>? Function(Encoder encoder) compose,
  ) {
    if (link.reason case final reason?) throw reason;
    final mentioned = <int>[];
    final encoder = Encoder(
      limits,
      features,
      idOfHandle: handles.idOf,
      idOfCallback: (callback) => (mentioned..add(callbacks.mention(callback))).last,
    );
    void withdraw() {
      for (final id in mentioned) {
        callbacks.forget(id, 1);
      }
    }

    try {
      final message = compose(encoder);
      final bytes = message == null ? null : pack(message, limit: limits.messageBytes);
      return (send: () => bytes == null ? null : link.send(bytes), withdraw: withdraw);
    } catch (_) {
      withdraw();
      rethrow;
    }
  }

  /// Pings an executor that is quiet, until the connection ends. Calls [onSilent] once when it has
  /// sent nothing for [time], and [onHeard] when it then does.
  void watchSilence(Duration time, void Function() onSilent, [void Function()? onHeard]) {
    void ping() => ask(this, (id, _) => [Outgoing.query, id, 'stats', false]).ignore();
    final timer = silenceTimer(link, ping, time, onSilent, onHeard);
    unawaited(ended.whenComplete(timer.cancel));
  }

  /// A value for the user. If it cannot be had, its handles are freed.
  Object? decode(Wire wire) => decodeAll([wire]).single;

  List<Object?> decodeAll(List<Wire> values) =>
      reading(values, () => [for (final wire in values) _decoder.value(wire)]);

  /// If [read] fails, this frees the handles in [values], or ends a connection that is broken.
  T reading<T>(List<Wire> values, T Function() read) {
    try {
      return read();
    } on ProtocolError catch (error) {
      link.broken(error);
      throw link.reason!;
    } on FarcallError {
      handles.discard(values);
      rethrow;
    }
  }

  /// Passes on an error that has no caller to go to.
  void report(Object error, StackTrace stack) {
    try {
      (options.onError ?? _print)(error, stack);
    } catch (failure, failureStack) {
      _print(error, stack);
      _print(failure, failureStack);
    }
  }

  /// Tells the user of something that is probably a mistake, once for each [kind].
  void warn(String kind, String message) {
    final onWarning = options.onWarning ?? (text) => print('farcall: $text');
    if (_warned.add(kind)) guard(() => onWarning(printable(message)));
  }

  /// Runs a hook of the user's. If it fails, that is reported and disturbs no call.
  void guard(FutureOr<void> Function() hook) =>
      Future.sync(hook).then<void>((_) {}, onError: report).ignore();

  void _route(Message message) {
    switch (message) {
      case Call():
        unawaited(calls.answer(message));
      case Forget(:final callback, :final mentions):
        callbacks.forget(callback, mentions);
      case TypeNames(:final id, :final names):
        handles.defineType(id, names);
      case Notice(kind: 'memory'):
        // A program that awaits its calls stands still until the executor knows what to free.
        unawaited(collectGarbage().whenComplete(link.pause()));
      case Notice():
        break;
      case Response():
        requests.receive(message);
      case Welcome():
        throw StateError('The link answers the handshake.');
    }
  }

  void _end(FarcallError reason) {
    callbacks.clear();
    requests.abortAll(reason);
    swallowed.end();
    _ended.complete(reason);
  }
}

void _print(Object error, StackTrace stack) => print('farcall: ${messageOf(error)}\n$stack');
