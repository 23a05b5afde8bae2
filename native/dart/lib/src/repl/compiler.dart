import 'dart:io';

import 'program.dart';
import 'reflection.dart';
import 'reloader.dart';

final _errorStart = RegExp(r'^(?=.*:\d+:\d+: Error: )', multiLine: true);
final _position = RegExp(r'^.*\brepl\.dart:(\d+):\d+: ', multiLine: true);
final _undefined = RegExp(r"Error: (?:Undefined name|Method not found:) '([\w$]+)'");

/// An entry that the compiler refused.
final class CompileError implements Exception {
  const CompileError(this._message);

  final String _message;

  /// The compiler's positions are in a file that the user never sees.
  @override
  String toString() => _message.replaceAll(_position, '').trim();
}

/// Turns entries into the program that this VM runs.
final class Compiler {
  Compiler(this._reloader, {required this.isNative, required this.onSlow});

  final Reloader _reloader;

  /// Whether the executor has this name, which Dart lacks.
  final Future<bool> Function(String name) isNative;

  /// Called before farcall itself is compiled.
  final void Function() onSlow;
  final _file = File.fromUri(Platform.script);
  Future<void> _latest = Future.value();
  late final _farcallNames = {'connection', ...namesIn(farcallLibrary)};

  /// The program that was loaded last.
  Program program = Program();

  /// Makes [statements] the program's entry, or throws a [CompileError] and changes nothing.
  Future<void> load(List<String> statements) =>
      // A cancelled entry may still be compiling.
      _latest = _latest.catchError((_) {}).then((_) => _loadEntry(statements));

  Future<void> _loadEntry(List<String> statements) async {
    final next = Program.after(program, statements);
    final mentions = mentionsIn(statements.join('\n')).difference({...next.names});
    if (!next.usesFarcall && (next.importsUserCode || mentions.any(_farcallNames.contains))) {
      onSlow();
      // By itself, so that a mistake in this entry does not throw the work away.
      await _load(Program.after(program, const [])..usesFarcall = true);
      next.usesFarcall = true;
    }
    await _load(next);
  }

  Future<void> _load(Program next) async {
    String? previous;
    while (true) {
      // The VM finds changes by time, which is too coarse for entries that follow each other.
      _file
        ..writeAsStringSync(next.source)
        ..setLastModifiedSync(DateTime.now().add(const Duration(days: 1)));
      final problem = await _reloader.reload(_file.uri);
      if (problem == null) break;
      if (problem == previous) throw CompileError(problem);
      await _mend(next, previous = problem);
    }
    program = next;
  }

  /// Changes [next] so that it may compile, or throws if the mistake is the user's.
  Future<void> _mend(Program next, String problem) async {
    final missing = {for (final match in _undefined.allMatches(problem)) match[1]!};
    final known = next.provided.length;
    for (final name in missing) {
      if (await isNative(name)) next.provided.add(name);
    }
    if (next.provided.length > known) return;

    String? witnessOf(String error) =>
        next.witnessAt(int.parse(_position.matchAsPrefix(error)?[1] ?? '0'));
    final errors = problem.split(_errorStart);
    final visible = errors.where((error) => witnessOf(error) == null);
    if (visible.isNotEmpty) throw CompileError(visible.join());
    errors.map(witnessOf).nonNulls.toList().forEach(next.makeDynamic);
  }
}
