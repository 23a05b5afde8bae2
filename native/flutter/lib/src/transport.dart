import 'dart:async';
import 'dart:math';
import 'dart:typed_data';

import 'package:farcall/farcall.dart';
import 'package:flutter/foundation.dart' show PlatformDispatcher;
import 'package:flutter/services.dart' show BasicMessageChannel, BinaryCodec, ServicesBinding;
import 'package:flutter/widgets.dart' show WidgetsFlutterBinding;

// The channel outlives the isolate at a hot restart, so each message begins with its connection's
// random tag, and a tag alone ends the connection. See "On the channel" in docs/flutter.md.
const _channel = BasicMessageChannel<ByteData?>('dev.farcall', BinaryCodec());
const _tagBytes = 8;

/// The transport that has the channel now.
FlutterTransport? _current;

bool get _isRootIsolate => ServicesBinding.rootIsolateToken != null;

/// Carries a connection to the executor in this app. Use it to choose the connection's options:
///
/// ```dart
/// Farcall.opener = () => Connection.open(FlutterTransport(), thread: Thread.background);
/// ```
///
/// An engine has one connection, so opening this ends the one before it.
final class FlutterTransport implements Transport {
  /// Throws `UNSUPPORTED_PLATFORM` in a background isolate.
  FlutterTransport() {
    if (_isRootIsolate) return;
    throw const FarcallError(
      ErrorCode.unsupportedPlatform,
      'Flutter delivers native messages to the root isolate only. Execute the context there; '
      'thread: Thread.background keeps its native calls off the main thread.',
    );
  }

  final int _tag = Random().nextInt(1 << 32) << 32 | Random().nextInt(1 << 32);
  late final Receiver _receiver;

  @override
  void open(Receiver receiver) {
    WidgetsFlutterBinding.ensureInitialized();
    _current?._end('Another FlutterTransport was opened, and an engine has one connection.');
    _current = this;
    _receiver = receiver;
    _channel.setMessageHandler(_receive);
  }

  @override
  void send(Uint8List message) => unawaited(_send(message));

  @override
  void close() {
    if (_current != this) return;
    _current = null;
    send(Uint8List(0));
  }

  Future<void> _send(Uint8List message) async {
    final tagged = Uint8List(_tagBytes + message.length)..setAll(_tagBytes, message);
    // The plugin acknowledges each message. Null is Flutter's own answer when nobody listens.
    if (await _channel.send(ByteData.sublistView(tagged)..setInt64(0, _tag)) != null) return;
    _end(
      'The native half of farcall_flutter is not attached to this engine. After adding the plugin, '
      'stop the app and run it again: a hot restart builds no native code.',
    );
  }

  Future<ByteData?> _receive(ByteData? data) async {
    if (_current != this || data == null) return null;
    if (data.lengthInBytes < _tagBytes || data.getInt64(0) != _tag) return null;
    final message = Uint8List.sublistView(data, _tagBytes);
    message.isEmpty ? _end('The plugin ended the connection.') : _receiver.message(message);
    return null;
  }

  void _end(String reason) {
    if (_current != this) return;
    _current = null;
    _receiver.closed(reason);
  }
}

/// Ends what the isolate before a hot restart left running, without waiting for a first call.
void dropAbandonedConnection() {
  if (!_isRootIsolate || _current != null) return;
  // A channel needs the binding, and which binding to use is for `main` to decide.
  PlatformDispatcher.instance.sendPlatformMessage(_channel.name, ByteData(_tagBytes), null);
}
