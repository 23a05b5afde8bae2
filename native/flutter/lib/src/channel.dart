// The root isolate's end of the platform channel. The channel outlives the isolate at a hot restart,
// so each message begins with its connection's random tag. See "On the channel" in docs/flutter.md.
import 'dart:async';
import 'dart:math';
import 'dart:typed_data';

import 'package:flutter/foundation.dart' show PlatformDispatcher;
import 'package:flutter/services.dart' show BasicMessageChannel, BinaryCodec, ServicesBinding;
import 'package:flutter/widgets.dart' show WidgetsFlutterBinding;

const _channel = BasicMessageChannel<ByteData?>('dev.farcall', BinaryCodec());
const _tagBytes = 8;

final _routes = <int, _ChannelRoute>{};
bool _hasStarted = false;

bool get isRootIsolate => ServicesBinding.rootIsolateToken != null;

/// One connection's way to the executor.
abstract interface class Route {
  void send(Uint8List message);

  /// Nothing arrives after this. It may be called again.
  void close();
}

/// [onEnd] is given the reason if the route ends by itself.
Route routeByChannel(void Function(Uint8List message) onMessage, void Function(String) onEnd) {
  WidgetsFlutterBinding.ensureInitialized();
  _hasStarted = true;
  final route = _ChannelRoute(onMessage, onEnd);
  _routes[route.tag] = route;
  _channel.setMessageHandler(_receive);
  return route;
}

/// Ends what the isolates before a hot restart left running, without waiting for a first call.
void announceRestart() {
  if (!isRootIsolate || _hasStarted) return;
  _hasStarted = true;
  // A channel needs the binding, and which binding to use is for `main` to decide.
  PlatformDispatcher.instance.sendPlatformMessage(_channel.name, ByteData(_tagBytes), null);
}

Future<ByteData?> _receive(ByteData? data) async {
  if (data == null || data.lengthInBytes < _tagBytes) return null;
  final route = _routes[data.getInt64(0)];
  final message = Uint8List.sublistView(data, _tagBytes);
  message.isEmpty ? route?.end('The plugin ended the connection.') : route?.onMessage(message);
  return null;
}

final class _ChannelRoute implements Route {
  _ChannelRoute(this.onMessage, this._onEnd);

  /// Never zero, which announces a restart.
  final int tag = Random().nextInt(1 << 32) << 32 | Random().nextInt(1 << 32) | 1;
  final void Function(Uint8List message) onMessage;
  final void Function(String reason) _onEnd;

  @override
  void send(Uint8List message) {
    if (_routes.containsKey(tag)) unawaited(_send(message));
  }

  @override
  void close() {
    send(Uint8List(0));
    _routes.remove(tag);
  }

  void end(String reason) {
    if (!_routes.containsKey(tag)) return;
    close();
    _onEnd(reason);
  }

  Future<void> _send(Uint8List message) async {
    final tagged = Uint8List(_tagBytes + message.length)..setAll(_tagBytes, message);
    // The plugin acknowledges each message. Null is Flutter's own answer when nobody listens.
    if (await _channel.send(ByteData.sublistView(tagged)..setInt64(0, tag)) != null) return;
    end(
      'The native half of farcall_flutter is not attached to this engine. After adding the plugin, '
      'stop the app and run it again: a hot restart builds no native code.',
    );
  }
}
