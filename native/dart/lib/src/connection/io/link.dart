import 'dart:async';
import 'dart:math';
import 'dart:typed_data';

import '../../graph/error.dart';
import '../../graph/limits.dart';
import '../../wire/messages.dart';
import '../../wire/pack.dart';
import '../../wire/protocol.dart';
import '../options.dart';
import 'transport.dart';

/// A transport's life: the handshake, then messages, then one end with one reason.
final class Link implements Receiver {
  Link(this._transport, this._options);

  final Transport _transport;
  final ConnectionOptions _options;
  final _welcome = Completer<Welcome>();
  late final Future<void> _closing;

  /// The messages that have arrived during a pause.
  List<Uint8List>? _held;

  /// Why the link ended, once it has.
  FarcallError? reason;

  /// How many messages have arrived.
  int received = 0;
  void Function(Message)? onMessage;
  void Function(FarcallError)? onEnd;

  @override
  int get maxMessageBytes => _welcome.isCompleted ? _options.limits.messageBytes : handshakeBytes;

  /// Gives the executor's answer, and the limits that both sides can keep.
  Future<(Welcome, Limits)> handshake() async {
    final ConnectionOptions(:token, limits: own, handshakeTimeoutMs: timeoutMs) = _options;
    final timer = Timer(
      Duration(milliseconds: timeoutMs),
      () => closed('The executor did not answer the handshake within $timeoutMs ms.'),
    );
    try {
      _guard(() => _transport.open(this));
      post([Outgoing.hello, protocolVersion, token, own.messageBytes, own.depth]);
      final welcome = await _welcome.future;
      final limits = Limits(
        messageBytes: min(own.messageBytes, welcome.limits.messageBytes),
        depth: min(own.depth, welcome.limits.depth),
        steps: min(own.steps, welcome.limits.steps),
      );
      return (welcome, limits);
    } catch (_) {
      await close();
      rethrow;
    } finally {
      timer.cancel();
    }
  }

  /// Sends a message. Once the link has ended there is nobody to tell, and nothing left to free.
  void send(Uint8List bytes) {
    if (reason == null) _guard(() => _transport.send(bytes));
  }

  /// Sends a message that holds none of the user's values.
  void post(List<Wire> message) => send(pack(message));

  @override
  void message(Uint8List bytes) {
    if (reason != null) return;
    if (_held case final held?) return held.add(bytes);
    received++;
    try {
      checkSize(bytes.length, maxMessageBytes);
      _dispatch(readMessage(bytes));
    } on FarcallError catch (error) {
      error.code == ErrorCode.versionMismatch ? _end(error) : broken(error);
    } on ProtocolError catch (error) {
      broken(error);
    }
  }

  /// Holds back incoming messages until the function that it gives is called.
  void Function() pause() {
    _held = [];
    return _resume;
  }

  /// Ends the link over something that no executor would send.
  void broken(Object error) =>
      closed("The other side broke farcall's protocol: ${messageOf(error)}");

  @override
  void closed(String reason) {
    // What came before the end is still owed to its callers, even if it asks for another pause.
    while (_held != null) {
      _resume();
    }
    _end(
      FarcallError(
        _welcome.isCompleted ? ErrorCode.disconnected : ErrorCode.hostUnavailable,
        reason,
      ),
    );
  }

  /// Ends the link, and waits for the transport to let go of what it holds.
  Future<void> close() {
    closed('The connection was closed.');
    return _closing;
  }

  void _resume() {
    final held = _held;
    _held = null;
    held?.forEach(message);
  }

  void _dispatch(Message message) {
    switch ((message, _welcome.isCompleted)) {
      case (Failure(request: 0, :final code, :final message), false):
        _end(FarcallError(code, message));
      case (Failure(request: 0, :final code, :final message), true):
        closed('The executor ended the connection ($code): $message');
      case (final Welcome welcome, false):
        _welcome.complete(welcome);
      case (Welcome(), true) || (_, false):
        throw const ProtocolError('a message came out of turn');
      case _:
        onMessage?.call(message);
    }
  }

  void _guard(void Function() useTransport) {
    try {
      useTransport();
    } catch (error) {
      closed('The transport failed: ${messageOf(error)}');
    }
  }

  void _end(FarcallError error) {
    if (reason != null) return;
    reason = error;
    // A failure to close goes to whoever calls close(), and must not crash those who never do.
    _closing = Future.microtask(_transport.close)..ignore();
    if (!_welcome.isCompleted) _welcome.completeError(error);
    onEnd?.call(error);
  }
}
