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
  /// [root] is the program or the snapshot to load, if that is not the one that was loaded last.
  Future<String?> reload([Uri? root]) async {
    final params = {
      'isolateId': Service.getIsolateId(Isolate.current),
      if (root != null) 'rootLibUri': '$root',
    };
    _socket.add(
      jsonEncode({'jsonrpc': '2.0', 'id': 1, 'method': 'reloadSources', 'params': params}),
    );
    if (!await _replies.moveNext()) throw StateError('The VM service has closed.');
    final reply = jsonDecode(_replies.current as String);
    if (reply['result']?['success'] == true) return null;
    return '${reply['result']?['notices']?[0]['message'] ?? reply}';
  }
}
