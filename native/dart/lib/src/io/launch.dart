import 'dart:io';

import '../connection/connection.dart';
import '../connection/farcall.dart';
import '../connection/interceptors/interceptors.dart';
import '../connection/options.dart';
import '../graph/error.dart';
import '../graph/execution.dart';
import '../graph/limits.dart';
import '../graph/name.dart';
import 'host/options.dart';
import 'host/process.dart';
import 'java/command.dart';
import 'objc/command.dart';
import 'stream_transport.dart';
import 'warning.dart';

/// Starts an executor in a child process and connects to it. The process ends with the
/// connection, or with this process. The Objective-C host is compiled the first time.
///
/// - [platform] is `'java'` or `'objc'`.
/// - [classpath] holds jars, folders of classes, or `folder/*` for every jar in a folder.
/// - [maven] holds `group:artifact:version`s, which are fetched with what they depend on.
/// - [privateAccess] also reaches the private members of Java classes that are not the platform's.
/// - [libraries] are shared libraries or frameworks for the Objective-C host to load.
/// - [maxHandles] is how many handles may be live at once: 1,000,000 by default.
/// - [mainThreadWaitMs] is how long the main thread may wait for a callback: 2 seconds by default.
/// - [onOutput] receives what native code prints. By default that goes to stderr.
///
/// [Connection.open] explains the other options.
Future<Connection> launch(
  String platform, {
  List<String> classpath = const [],
  List<String> maven = const [],
  List<String> jvmArgs = const [],
  bool privateAccess = false,
  List<String> libraries = const [],
  Policy policy = const Policy(),
  int? maxHandles,
  int? mainThreadWaitMs,
  void Function(String text)? onOutput,
  Limits limits = const Limits(),
  Thread thread = Thread.connection,
  List<Interceptor> interceptors = const [],
  void Function(Object error, StackTrace stack)? onError,
  void Function(String message)? onWarning,
  int? silenceTimeoutMs,
  int handshakeTimeoutMs = defaultHandshakeTimeoutMs,
}) async {
  final isJava = checkPlatform(platform) == 'java';
  if ((isJava ? libraries : [...classpath, ...maven, ...jvmArgs]).isNotEmpty) {
    throw badArgument(
      'classpath, maven and jvmArgs are for Java, and libraries is for Objective-C.',
    );
  }
  final options = ConnectionOptions(
    limits: limits,
    thread: thread,
    interceptors: interceptors,
    onError: onError,
    onWarning: onWarning ?? warnOnStderr,
    silenceTimeoutMs: silenceTimeoutMs,
    handshakeTimeoutMs: handshakeTimeoutMs,
  );
  final common = commonArguments(limits, maxHandles, policy, mainThreadWaitMs);
  final Reports reports = (
    onOutput: onOutput ?? stderr.write,
    onWarning: onWarning ?? warnOnStderr,
  );
  final command =
      await (isJava ? javaCommand(classpath, maven, jvmArgs, reports) : objcCommand(libraries));
  if (isJava && privateAccess) command.args.add('--private');
  final host = await HostProcess.start(command..args.addAll(common), reports);
  final transport = StreamTransport(
    host.output,
    host.input,
    explain: (_) => host.stop(),
    onClose: host.close,
  );
  return offerAsDefault(await openConnection(transport, options));
}
