import 'dart:io';

import '../connection/connection.dart';
import '../connection/farcall.dart';
import '../connection/interceptors/interceptors.dart';
import '../connection/options.dart';
import '../graph/error.dart';
import '../graph/execution.dart';
import '../graph/limits.dart';
import 'stream_transport.dart';
import 'warning.dart';

/// How long the last messages may take to leave, when the other side has stopped reading.
const _flushTime = Duration(seconds: 1);

/// Attaches to an executor that listens in a running app, or in `farcall host`.
///
/// The stream is not encrypted, so reach other machines by a tunnel. [Connection.open] explains
/// the other options.
Future<Connection> connect({
  required int port,
  required String token,
  String host = '127.0.0.1',
  Limits limits = const Limits(),
  Thread thread = Thread.connection,
  List<Interceptor> interceptors = const [],
  void Function(Object error, StackTrace stack)? onError,
  void Function(String message)? onWarning,
  int? silenceTimeoutMs,
  int handshakeTimeoutMs = defaultHandshakeTimeoutMs,
}) async {
  checkRange('port', port, 1, 65535);
  final options = ConnectionOptions(
    token: token,
    limits: limits,
    thread: thread,
    interceptors: interceptors,
    onError: onError,
    onWarning: onWarning ?? warnOnStderr,
    silenceTimeoutMs: silenceTimeoutMs,
    handshakeTimeoutMs: handshakeTimeoutMs,
  );
  final address = '$host:$port';
  final Socket socket;
  try {
    socket = await Socket.connect(host, port, timeout: Duration(milliseconds: handshakeTimeoutMs));
    socket.setOption(SocketOption.tcpNoDelay, true);
  } on SocketException catch (error) {
    throw FarcallError(
      ErrorCode.hostUnavailable,
      'Cannot reach $address: ${_reasonOf(error)}. Is the app running, and its port forwarded?',
      cause: error,
    );
  }
  final transport = StreamTransport(
    socket,
    socket,
    explain:
        (error) =>
            'The connection to $address ${error == null ? 'was closed' : 'failed: ${_reasonOf(error)}'}.',
    onClose: () async {
      await socket.flush().timeout(_flushTime).catchError((_) {});
      socket.destroy();
    },
  );
  return offerAsDefault(await openConnection(transport, options));
}

String _reasonOf(Object error) =>
    error is SocketException ? error.osError?.message ?? error.message : '$error';
