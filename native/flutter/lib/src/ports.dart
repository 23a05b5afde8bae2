// Flutter delivers native messages to the root isolate only, so that one passes on the others'.
// They send it [their port, a message], or null for the message to close. It sends them a
// message, or the reason why the route has ended.
import 'dart:isolate';
import 'dart:typed_data';

import 'channel.dart';

/// In the root isolate, opens the port through which other isolates reach the channel.
SendPort serveIsolates() {
  final routes = <SendPort, Route>{};
  return RawReceivePort((List<Object?> request) {
    final [client as SendPort, message as Uint8List?] = request;
    if (message == null) return routes.remove(client)?.close();
    (routes[client] ??= routeByChannel(client.send, client.send)).send(message);
  }, 'farcall').sendPort;
}

/// A background isolate's route. It closes when either isolate ends, however that does.
final class PortRoute implements Route {
  PortRoute(
    this._root,
    this._server,
    void Function(Uint8List message) onMessage,
    void Function(String reason) onEnd,
  ) {
    _port.handler = (Object reply) => reply is Uint8List ? onMessage(reply) : onEnd('$reply');
    _root.addOnExitListener(_port.sendPort, response: 'The root isolate has ended.');
    Isolate.current.addOnExitListener(_server, response: [_port.sendPort, null]);
  }

  final Isolate _root;
  final SendPort _server;
  final _port = RawReceivePort(null, 'farcall');

  @override
  void send(Uint8List message) => _server.send([_port.sendPort, message]);

  @override
  void close() {
    _server.send([_port.sendPort, null]);
    _root.removeOnExitListener(_port.sendPort);
    _port.close();
  }
}
