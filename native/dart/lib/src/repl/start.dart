// `dart run farcall:repl`. It is compiled at each start on a bare VM, so it imports little.
import 'dart:async';
import 'dart:io';
import 'dart:isolate';

import '../graph/error.dart';
import '../io/host/process.dart';
import '../io/package_path.dart';
import 'flags.dart';
import 'reloader.dart';

const _plainProgram = r'''
import 'package:farcall/src/repl/plain.dart';
void main(List<String> args) => servePlainly(args, $entry);
Future<dynamic> $entry(dynamic Function(String name) scope) async {}
''';

/// Hands over to `farcall repl --dart`. Where that cannot run, it starts a REPL that only reads
/// lines. Gives the exit status.
Future<int> startRepl(List<String> args) async {
  if (args.contains('--help') || args.contains('-h')) {
    print(usage);
    return 0;
  }
  final Flags flags;
  try {
    flags = Flags(args);
  } on FormatException catch (error) {
    stderr.writeln('error: ${error.message}\n\n$usage');
    return 2;
  }
  final packages = (await Isolate.packageConfig)?.toFilePath();
  if (packages == null) {
    stderr.writeln('error: the REPL compiles Dart, so it needs a package configuration.');
    return 1;
  }
  final command = await _farcallCommand();
  if (command == null) return _runPlainly(args, packages);
  return _run(
    [...command, 'repl', '--dart', if (!flags.has(flags.kind)) flags.kind, ...args],
    environment: {
      'FARCALL_DART': Platform.resolvedExecutable,
      'FARCALL_DART_PACKAGES': packages,
      'FARCALL_PARENT': '$pid',
    },
  );
}

Future<List<String>?> _farcallCommand() async {
  final node = findProgram('node');
  try {
    return node == null ? null : [node, await packagePath('dist/cli/main.js')];
  } on FarcallError {
    return null;
  }
}

/// It takes a second VM, because one can be reloaded only if it was started for that.
Future<int> _runPlainly(List<String> args, String packages) async {
  final folder = Directory.systemTemp.createTempSync('farcall-repl-');
  try {
    final file = File('${folder.path}/repl.dart')..writeAsStringSync(_plainProgram);
    return await _run([
      // Set where this VM itself runs under one, which its path does not show.
      if (Platform.environment['FARCALL_DART_EMULATOR'] case final emulator?) emulator,
      Platform.resolvedExecutable,
      ...Platform.executableArguments.where((flag) => flag == '--disable-dart-dev'),
      ...reloadFlags,
      '--packages=$packages',
      file.path,
      ...args,
    ]);
  } finally {
    folder.deleteSync(recursive: true);
  }
}

Future<int> _run(List<String> command, {Map<String, String>? environment}) async {
  final [program, ...args] = command;
  final child = await Process.start(
    program,
    args,
    environment: environment,
    mode: ProcessStartMode.inheritStdio,
  );
  for (final signal in [ProcessSignal.sighup, if (!Platform.isWindows) ProcessSignal.sigterm]) {
    signal.watch().listen(child.kill);
  }
  final isInteractive = stdin.hasTerminal && stdioType(stdin) == StdioType.terminal;
  ProcessSignal.sigint.watch().listen(isInteractive ? _whenInsistent(child) : child.kill);
  final status = await child.exitCode;
  return status < 0 ? 128 - status : status;
}

/// At a terminal the REPL gets Ctrl-C itself, and cancels its entry. The plain one cannot cancel an
/// entry that never awaits, so the third signal within two seconds ends it.
void Function(ProcessSignal) _whenInsistent(Process child) {
  var recent = 0;
  return (_) {
    if (++recent >= 3) child.kill();
    Timer(const Duration(seconds: 2), () => recent--);
  };
}
