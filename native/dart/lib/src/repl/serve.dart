// Dart's half of `farcall repl --dart`. The other half, in src/cli/repl/dart, has the terminal.
//
// Each line of stdin is a request, `[id, operation, argument]`. Replies and messages go to stdout as
// lines of JSON, after a marker that tells them from what the user's code prints.
import 'dart:async';
import 'dart:convert';
import 'dart:io';
import 'dart:isolate';

import '../connection/farcall.dart';
import '../wire/declarations.dart';
import 'outline.dart';
import 'reloader.dart';
import 'shell.dart';
import 'statements.dart';
import 'values/errors.dart';

/// [args] are the marker, and then the flags that choose an executor.
void serve(List<String> args, Reloader reloader, Entry entry) {
  final [marker, ...flags] = args;
  void send(Map<String, Object?> json) => stdout.writeln('\x00$marker${jsonEncode(json)}');
  final shell = Shell(
    flags,
    reloader,
    entry,
    (kind, text) => send({'kind': kind.name, 'text': text}),
  );
  final requests = ReceivePort();
  unawaited(Isolate.spawn(_forwardRequests, requests.sendPort));
  // What an entry leaves running may fail later, and that must not end the REPL.
  runZonedGuarded(() {
    requests.listen((line) async {
      final [id, operation, argument] = jsonDecode(line as String) as List<Object?>;
      try {
        send({'id': id, 'result': await _answer(shell, operation, argument as String)});
      } catch (error) {
        send({'id': id, 'error': errorText(error)});
      }
    });
  }, (error, _) => shell.report(error));
}

Future<Object?> _answer(Shell shell, Object? operation, String argument) async {
  final outline = Outline(shell);
  switch (operation) {
    case 'open':
      await shell.open();
      return {'platform': shell.connection.platform, 'runtime': shell.connection.runtime};
    case 'declare':
      useDeclarations(argument);
      return null;
    case 'evaluate':
      final statements = statementsIn(argument);
      if (statements == null) return {'isIncomplete': true};
      if (statements.isEmpty || !await shell.evaluate(statements)) return const <String, Object?>{};
      return {'hasValue': shell.last != null, 'outline': await outline.ofUnread(shell.last?.$1)};
    case 'show':
      return shell.show();
    case 'cancel':
      return shell.cancel();
    case 'reconnect':
      await shell.reconnect();
      return null;
    case 'describe':
      return outline.describe(argument);
    case 'names':
      return shell.connection.names(argument);
    case 'variables':
      return outline.names;
    case 'tools':
      return outline.tools;
    case 'peek':
      return outline.ofName(argument);
    case 'close':
      await Farcall.defaultConnection?.close();
      return null;
  }
  throw ArgumentError.value(operation, 'operation');
}

/// Runs in an isolate of its own, so that this VM ends with the terminal's half even while an entry
/// never yields. A launched host ends with this VM.
Future<void> _forwardRequests(SendPort port) async {
  try {
    await stdin.transform(utf8.decoder).transform(const LineSplitter()).forEach(port.send);
    File.fromUri(Platform.script).parent.deleteSync(recursive: true);
  } finally {
    exit(0);
  }
}
