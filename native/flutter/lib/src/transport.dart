import 'dart:isolate';
import 'dart:typed_data';

import 'package:farcall/farcall.dart';

import 'channel.dart';
import 'ports.dart';

/// Makes the plugin this isolate's way to open the default connection, unless it has another.
void offerOpener() =>
    Farcall.opener ??= () => Connection.open(FlutterTransport(), thread: Thread.main);

/// Carries a connection to the executor in this app. Use it to choose the connection's options:
///
/// ```dart
/// Farcall.opener = () => Connection.open(FlutterTransport(), thread: Thread.background);
/// ```
///
/// An isolate has one connection, so opening this ends the one before it.
final class FlutterTransport implements Transport {
  /// Throws `UNSUPPORTED_PLATFORM` in a background isolate that has not called [RootIsolate.use].
  FlutterTransport() : _root = isRootIsolate ? null : RootIsolate.current;

  static FlutterTransport? _current;

  final RootIsolate? _root;
  late final Receiver _receiver;
  Route? _route;

  @override
  void open(Receiver receiver) {
    _current?._end('Another FlutterTransport was opened, and an isolate has one connection.');
    _current = this;
    _receiver = receiver;
    _route = switch (_root) {
      null => routeByChannel(receiver.message, _end),
      final root => PortRoute(Isolate(root._control), root._server, receiver.message, _end),
    };
  }

  @override
  void send(Uint8List message) => _route?.send(message);

  @override
  void close() {
    if (_current == this) _current = null;
    _route?.close();
    _route = null;
  }

  void _end(String reason) {
    close();
    _receiver.closed(reason);
  }
}

/// A background isolate's way to native code. Get it in the root isolate, and send it along:
///
/// ```dart
/// final root = RootIsolate.current;
/// await Isolate.run(() async {
///   root.use();
///   return await native.android.os.Build.MODEL as String;
/// });
/// ```
final class RootIsolate {
  RootIsolate._() : _control = Isolate.current.controlPort, _server = serveIsolates();

  static RootIsolate? _known;

  final SendPort _control;
  final SendPort _server;

  /// This engine's. Throws `UNSUPPORTED_PLATFORM` in a background isolate that has not called [use].
  static RootIsolate get current {
    if (_known != null || isRootIsolate) return _known ??= RootIsolate._();
    throw const FarcallError(
      ErrorCode.unsupportedPlatform,
      'Flutter delivers native messages to the root isolate only, and this isolate has no way '
      'there. Get `final root = RootIsolate.current` in the root isolate, send it to this one, '
      'and call `root.use()` before the first native call.',
    );
  }

  /// Lets the calling isolate make native calls, on a connection of its own.
  void use() {
    if (!isRootIsolate) _known = this;
    offerOpener();
  }
}
