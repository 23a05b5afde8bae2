import 'dart:async';

import '../connection/connection.dart';
import '../connection/farcall.dart';
import '../graph/error.dart';
import '../natural/chains/chain.dart';
import '../natural/natural.dart';
import '../wire/declarations.dart';
import 'compiler.dart';
import 'entries.dart';
import 'flags.dart';
import 'reloader.dart';
import 'target.dart';
import 'values/errors.dart';
import 'values/render.dart';

/// Roots that are worth having even where the executor cannot list its classes, as on Android.
const _usualRoots = {
  'java',
  'javax',
  'android',
  'androidx',
  'kotlin',
  'com',
  'org',
  'dev',
  'io',
  'net',
};

/// Constants cannot be listed, so any name that looks like a class or constant is taken for one.
final _objcName = RegExp('^[_k]?[A-Z]');

/// Runs the entry that was loaded last. [scope] gives the names that the REPL provides.
typedef Entry = Future<Object?> Function(Object? Function(String name) scope);

/// The kinds of message for the user. Progress is for a terminal only.
enum Message { failure, warning, note, progress }

/// What the REPL does with an entry, wherever that comes from.
final class Shell {
  Shell(List<String> args, Reloader reloader, this._entry, this._say) {
    compiler = Compiler(
      reloader,
      isNative: _isNative,
      onSlow: () => _say(Message.progress, 'Compiling package:farcall, once for this session.'),
    );
    Farcall.opener =
        () => openTarget(
          Flags(args),
          onError: (error, _) => report(error),
          onWarning: (text) => _say(Message.warning, text),
        );
  }

  final Entry _entry;
  final void Function(Message kind, String text) _say;
  late final Compiler compiler;
  late Entries _entries;
  Set<String>? _roots;
  Object? _result;
  Object? _error;

  /// One failure can arrive by two ways in the course of an entry.
  Object? _reported;

  /// What the last entry's expression was, before it was awaited to be shown.
  (Object?,)? last;

  Connection get connection => _entries.connection;

  Future<void> open() async {
    _entries = Entries(await Farcall.connection, (text) => _say(Message.note, text));
    _roots = null;
    final roots = connection.platform == 'java' ? _usualRoots : const <String>{};
    compiler.program.provided.addAll({'native', '_', '_error', r'$last', ...roots});
  }

  /// Runs an entry, and keeps its value in [last]. Gives whether all went well.
  Future<bool> evaluate(List<String> statements) async {
    final previous = last;
    last = _reported = null;
    await reconnect();
    return _attempt(() async {
      // A line such as `.map(f)` goes on from the value of the line before.
      if (statements case [final first, ...final rest] when first.startsWith(RegExp(r'\.\D'))) {
        if (previous == null) {
          throw const CompileError('error: This line continues the last one, which gave no value.');
        }
        statements = ['\$last$first', ...rest];
      }
      await compiler.load(statements);
      _entries.admit();
      final value = await _entry((name) => name == r'$last' ? previous?.$1 : provide(name));
      _entries.admit();
      last = value is (Object?,) ? value : (value == null ? null : (value,));
      // The failure of a chain that is about to be shown comes when it is awaited.
      if (last?.$1 is! LiveChain<Object?>) await _settle();
    });
  }

  /// Awaits the value in [last], and gives its text. A null of Dart's own has none.
  Future<String?> show() async {
    final value = last?.$1;
    if (value == null) return null;
    String? text;
    final isShown = await _attempt(() async {
      final result = value is Future<Object?> ? await value : value;
      await _settle();
      if (result == null && value is! LiveValue) return;
      text = await render(result, connection);
      _result = result;
    });
    return isShown ? text : null;
  }

  /// The value of a name that the user has not declared.
  Object? provide(String name) => switch (name) {
    '_' => _result,
    '_error' => _error,
    'native' => defaultLive(connection.platform),
    _ => defaultLive(connection.platform)[name],
  };

  /// Whether there was an entry to cancel.
  bool cancel() => _entries.cancel();

  /// Prints an error, unless it only follows from Ctrl-C.
  void report(Object error) {
    if (error == cancellation || identical(error, _reported)) return;
    _error = _reported = error;
    _say(Message.failure, errorText(error));
  }

  /// Happens between entries, so a call that was cut off is never sent again.
  Future<void> reconnect() async {
    if (!connection.isClosed) return;
    try {
      await open();
      _say(Message.note, 'Connected again. Earlier objects and contexts are of no use now.');
    } on FarcallError catch (error) {
      report(error);
    }
  }

  Future<bool> _attempt(Future<void> Function() action) async {
    try {
      await _entries.run(action);
      return true;
    } catch (error) {
      last = null;
      error == cancellation ? _say(Message.note, 'Cancelled.') : report(error);
      if (error case FarcallError(code: ErrorCode.cancelled || ErrorCode.timeout)) {
        await _entries.getPastStuckCall();
      }
      return false;
    }
  }

  /// Waits for the natural calls that nobody awaits.
  Future<void> _settle() async {
    if (connection.isClosed || !connection.features.contains('live')) return;
    await live(connection).$.settled();
  }

  Future<bool> _isNative(String name) async {
    if (connection.platform != 'java') {
      return _objcName.hasMatch(name) || declaredNames.containsKey(name);
    }
    final roots = _roots ??= {...await connection.names().catchError((_) => const <String>[])};
    return roots.contains(name) || roots.contains('$name.');
  }
}
