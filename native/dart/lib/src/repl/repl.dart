import 'dart:async';
import 'dart:convert';
import 'dart:io';
import 'dart:isolate';

import '../connection/farcall.dart';
import '../graph/error.dart';
import 'entries.dart';
import 'program.dart';
import 'reloader.dart';
import 'show.dart';
import 'statements.dart';
import 'target.dart';

const _text = Utf8Codec(allowMalformed: true);

/// The `main` of the REPL's VM. [entry] runs the entry that was loaded last.
void serve(List<String> args, Future<Object?> Function() entry) {
  final repl = _Repl(entry);
  Farcall.opener = Target(args).open;
  // What an entry leaves running may fail later, and that must not end the REPL either.
  runZonedGuarded(() async {
    try {
      await repl.run();
    } catch (error) {
      repl.fail(showError(error));
    }
    await Farcall.defaultConnection?.close();
    await Future.wait([stdout.flush(), stderr.flush()]);
    exit(repl.status);
  }, (error, _) => repl.fail(showError(error)));
}

final class _Repl {
  _Repl(this._entry);

  final Future<Object?> Function() _entry;
  final _file = File.fromUri(Platform.script);
  late final Reloader _reloader;
  late Entries _entries;
  var _program = const Program();
  bool _isInteractive = false;

  /// Piped input is a script, which fails if any entry does.
  int status = 0;

  Future<void> run() async {
    final connection = await Farcall.connection;
    _entries = Entries(connection);
    _reloader = await Reloader.open();
    _isInteractive = stdin.hasTerminal && stdioType(stdin) == StdioType.terminal;
    if (_isInteractive) ProcessSignal.sigint.watch().listen((_) => _interrupt());
    _prompt('`connection` is ${connection.runtime}. Ctrl-D exits.\ndart> ');
    var input = '';
    await for (final line in _isInteractive ? _typedLines() : _pipedLines()) {
      if (statementsIn(input += '$line\n') case final statements?) {
        input = '';
        if (statements.isNotEmpty) await _evaluate(statements);
      }
      _prompt(input.isEmpty ? 'dart> ' : '  ... ');
    }
    _prompt('\n');
    if (input.isNotEmpty) fail('The input ends inside an entry:\n${input.trimRight()}');
  }

  void fail(String message) {
    stderr.writeln(message);
    if (!_isInteractive) status = 1;
  }

  Future<void> _evaluate(List<String> statements) async {
    try {
      final program = _program.next(statements);
      // The VM finds changes by time, which is too coarse for entries that follow each other.
      _file
        ..writeAsStringSync(program.source)
        ..setLastModifiedSync(DateTime.now().add(const Duration(days: 1)));
      if (await _reloader.reload() case final problem?) return fail(showCompileError(problem));
      _program = program;
      await _reconnect();
      if (await _entries.run(_entry) case final result?) stdout.writeln(showValue(result));
    } catch (error) {
      fail(error == cancellation ? 'Cancelled.' : showError(error));
      if (error case FarcallError(code: ErrorCode.cancelled || ErrorCode.timeout))
        await _entries.getPastStuckCall();
    }
  }

  void _interrupt() {
    if (!_entries.cancel()) _prompt('\nCtrl-D exits.\ndart> ');
  }

  Future<void> _reconnect() async {
    if (Farcall.defaultConnection?.isClosed == false) return;
    try {
      _entries = Entries(await Farcall.connection);
      stderr.writeln('Connected again. Earlier handles and contexts are of no use now.');
    } on FarcallError catch (error) {
      fail(showError(error));
    }
  }

  void _prompt(String text) {
    if (_isInteractive) stdout.write(text);
  }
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
