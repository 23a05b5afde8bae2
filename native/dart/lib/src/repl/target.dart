import 'dart:io';

import '../../io.dart';
import '../io/host/process.dart';
import 'flags.dart';

/// Connects to the executor that a command line chooses.
Future<Connection> openTarget(
  Flags flags, {
  required void Function(Object error, StackTrace stack) onError,
  required void Function(String message) onWarning,
}) {
  final privateAccess = flags.has('--private');
  if (flags.kind == '--connect') {
    final (:host, :port) = flags.address;
    return connect(host: host, port: port, token: _token, onError: onError, onWarning: onWarning);
  }
  if (flags.kind == '--pid') {
    // The error for a pid that no process can have lists the JVMs.
    final pid = int.parse(flags['--pid'].lastOrNull ?? '0');
    return attach(pid: pid, privateAccess: privateAccess, onError: onError, onWarning: onWarning);
  }
  return launch(
    flags.kind == '--objc' ? 'objc' : 'java',
    classpath: [
      for (final paths in flags['--classpath'])
        ...paths.split(pathListSeparator).where((path) => path.isNotEmpty),
    ],
    maven: flags['--maven'],
    jvmArgs: flags['--jvm-arg'],
    privateAccess: privateAccess,
    // The host is linked with Foundation.
    libraries: [...flags['--framework'].where((it) => it != 'Foundation'), ...flags['--library']],
    onError: onError,
    onWarning: onWarning,
  );
}

/// The token has no flag, because other users can read a process's arguments.
String get _token => switch (Platform.environment['FARCALL_TOKEN']) {
  null || '' =>
    throw const FarcallError(
      ErrorCode.unauthorized,
      "--connect needs the executor's token in FARCALL_TOKEN.",
    ),
  final token => token,
};
