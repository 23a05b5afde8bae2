import 'dart:async';
import 'dart:convert';
import 'dart:developer';
import 'dart:io';
import 'dart:isolate';

/// What a VM must be started with for a [Reloader] to work. The service listens on loopback only,
/// at an address with a secret in it.
const reloadFlags = ['--enable-vm-service=0/127.0.0.1', '--no-dds', '-DSILENT_VM_SERVICE=true'];

/// Hot-reloads this isolate through the VM service, as Flutter's tool does to an app.
final class Reloader {
  Reloader._(this._socket) : _replies = StreamIterator(_socket);

  static Future<Reloader> open() async {
    final address = (await Service.getInfo()).serverWebSocketUri;
    if (address == null) throw StateError('Start the VM with ${reloadFlags.join(' ')}.');
    // The secret in the address must not go to a proxy that the environment names.
    final direct = HttpClient()..findProxy = null;
    return Reloader._(await WebSocket.connect('$address', customClient: direct));
  }

  final WebSocket _socket;
  final StreamIterator<Object?> _replies;

  /// Loads the source files that have changed. Gives null, or else why the old code stays.
  Future<String?> reload() async {
    final params = {'isolateId': Service.getIsolateId(Isolate.current)};
    _socket.add(
      jsonEncode({'jsonrpc': '2.0', 'id': 1, 'method': 'reloadSources', 'params': params}),
    );
    if (!await _replies.moveNext()) throw StateError('The VM service has closed.');
    return switch (jsonDecode(_replies.current as String)) {
      {'result': {'success': true}} => null,
      {'result': {'notices': [{'message': final String message}, ...]}} => message,
      final reply => '$reply',
    };
  }

  Future<void> close() => _socket.close();
}
