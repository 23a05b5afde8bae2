// The REPL where Node.js is missing. It reads lines, and has no editing, completion or commands.
import 'dart:async';
import 'dart:convert';
import 'dart:io';
import 'dart:isolate';

import '../connection/farcall.dart';
import 'flags.dart';
import 'reloader.dart';
import 'shell.dart';
import 'statements.dart';

const _text = Utf8Codec(allowMalformed: true);

final _isInteractive = stdin.hasTerminal && stdioType(stdin) == StdioType.terminal;

/// The `main` of the REPL's VM. Piped input is a script, which fails if any entry does.
Future<void> servePlainly(List<String> args, Entry entry) async {
  final flags = Flags(args);
  if (flags.has('--framework') || flags.has('--header')) {
    _say(Message.warning, 'No headers are read without Node.js and farcall\'s npm package.');
  }
  final shell = Shell(args, await Reloader.open(), entry, _say);
  // What an entry leaves running may fail later, and that must not end the REPL.
  runZonedGuarded(() async {
    await _readEntries(shell).catchError((Object error) {
      shell.report(error);
      exitCode = 1;
    });
    await Farcall.defaultConnection?.close();
    await Future.wait([stdout.flush(), stderr.flush()]);
    exit(exitCode);
  }, (error, _) => shell.report(error));
}

Future<void> _readEntries(Shell shell) async {
  await shell.open();
  if (_isInteractive) {
    ProcessSignal.sigint.watch().listen((_) {
      if (!shell.cancel()) _prompt('\nCtrl-D exits.\ndart> ');
    });
  }
  _prompt(
    "${shell.connection.runtime}. Ctrl-D exits. Editing and Tab need Node.js and farcall's npm "
    'package.\ndart> ',
  );
  var input = '';
  await for (final line in _isInteractive ? _typedLines() : _pipedLines()) {
    if (statementsIn(input += '$line\n') case final statements?) {
      input = '';
      if (statements.isNotEmpty && await shell.evaluate(statements)) {
        if (await shell.show() case final text?) stdout.writeln(text);
      }
    }
    _prompt(input.isEmpty ? 'dart> ' : '  ... ');
  }
  _prompt('\n');
  if (input.isNotEmpty) _say(Message.failure, 'The input ends inside an entry:\n${input.trim()}');
}

void _say(Message kind, String text) {
  if (kind == Message.failure && !_isInteractive) exitCode = 1;
  if (kind != Message.progress) stderr.writeln(kind == Message.warning ? 'warning: $text' : text);
}

void _prompt(String text) {
  if (_isInteractive) stdout.write(text);
}

Stream<String> _pipedLines() => stdin.transform(_text.decoder).transform(const LineSplitter());

/// Only a blocking read sees Ctrl-D on Linux. Another isolate does it, so that callbacks still run.
Stream<String> _typedLines() async* {
  while (true) {
    final line = await Isolate.run(() => stdin.readLineSync(encoding: _text));
    if (line == null) return;
    yield line;
  }
}
