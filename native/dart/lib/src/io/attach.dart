import '../connection/connection.dart';
import '../connection/interceptors/interceptors.dart';
import '../connection/options.dart';
import '../graph/execution.dart';
import '../graph/limits.dart';
import 'connect.dart';
import 'host/options.dart';
import 'node.dart';

/// Connects to a running JVM of this user that did not embed farcall. It needs a JDK and Node.js.
/// Closing the connection detaches, and so does the end of this process.
///
/// [privateAccess] also reaches the private members of the app's own classes. `launch` explains
/// [policy] and [maxHandles], and [Connection.open] the other options.
Future<Connection> attach({
  required int pid,
  bool privateAccess = false,
  Policy policy = const Policy(),
  int? maxHandles,
  Limits limits = const Limits(),
  Thread thread = Thread.connection,
  List<Interceptor> interceptors = const [],
  void Function(Object error, StackTrace stack)? onError,
  void Function(String message)? onWarning,
  int? silenceTimeoutMs,
  int handshakeTimeoutMs = defaultHandshakeTimeoutMs,
}) async {
  checkRange('maxHandles', maxHandles, 1);
  final options = {
    'pid': pid,
    'privateAccess': privateAccess,
    'policy': {
      if (policy.allow case final globs?) 'allow': checkArguments('policy.allow', globs),
      'deny': checkArguments('policy.deny', policy.deny),
    },
    'limits': {
      'messageBytes': limits.messageBytes,
      'depth': limits.depth,
      'steps': limits.steps,
      if (maxHandles != null) 'handles': maxHandles,
    },
  };
  final agent =
      await callNode('attach.js', 'startAgent', [options], purpose: 'A JVM is attached to')
          as Map<String, Object?>;
  return connect(
    port: agent['port'] as int,
    token: agent['token'] as String,
    limits: limits,
    thread: thread,
    interceptors: interceptors,
    onError: onError,
    onWarning: onWarning,
    silenceTimeoutMs: silenceTimeoutMs,
    handshakeTimeoutMs: handshakeTimeoutMs,
  );
}
