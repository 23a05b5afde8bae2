import 'dart:async';
import 'dart:io';
import 'dart:isolate';

import 'program.dart';
import 'reloader.dart';
import 'target.dart';

/// Runs the REPL in a second VM, because one can be reloaded only if it was started for that.
/// Gives the exit status.
Future<int> startRepl(List<String> args) async {
  if (args.contains('--help') || args.contains('-h')) {
    print(usage);
    return 0;
  }
  try {
    Target(args);
  } on FormatException catch (error) {
    stderr.writeln('error: ${error.message}\n\n$usage');
    return 2;
  }
  final packages = await Isolate.packageConfig;
  if (packages == null) {
    stderr.writeln('error: the REPL compiles Dart, so it needs a package configuration.');
    return 1;
  }
  final folder = Directory.systemTemp.createTempSync('farcall-repl-');
  try {
    final file = File('${folder.path}/repl.dart')..writeAsStringSync(const Program().source);
    final [program, ...options] = [
      // Set where this VM itself runs under one, which its path does not show.
      if (Platform.environment['FARCALL_DART_EMULATOR'] case final emulator?) emulator,
      Platform.resolvedExecutable,
      ...Platform.executableArguments.where((flag) => flag == '--disable-dart-dev'),
      ...reloadFlags,
      '--packages=${packages.toFilePath()}',
    ];
    final vm = await Process.start(program, [
      ...options,
      file.path,
      ...args,
    ], mode: ProcessStartMode.inheritStdio);
    // This process outlives the other, to remove the folder.
    for (final signal in [ProcessSignal.sighup, if (!Platform.isWindows) ProcessSignal.sigterm]) {
      signal.watch().listen(vm.kill);
    }
    final isInteractive = stdin.hasTerminal && stdioType(stdin) == StdioType.terminal;
    ProcessSignal.sigint.watch().listen(isInteractive ? _whenInsistent(vm) : vm.kill);
    final status = await vm.exitCode;
    return status < 0 ? 128 - status : status;
  } finally {
    folder.deleteSync(recursive: true);
  }
}

/// At a terminal the REPL gets Ctrl-C itself, and cancels its entry. An entry that never awaits
/// cannot be cancelled, so the third Ctrl-C within two seconds ends the REPL.
void Function(ProcessSignal) _whenInsistent(Process vm) {
  var recent = 0;
  return (_) {
    if (++recent >= 3) vm.kill();
    Timer(const Duration(seconds: 2), () => recent--);
  };
}
