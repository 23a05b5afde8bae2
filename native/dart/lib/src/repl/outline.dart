// Tells the terminal's half what a name stands for, for Tab and `.sig`. Nothing is called.
import '../connection/connection.dart';
import '../connection/requests/run.dart';
import '../graph/error.dart';
import '../graph/handle.dart';
import '../graph/name.dart';
import '../graph/value.dart';
import '../natural/chains/chain.dart';
import '../natural/chains/term.dart';
import '../natural/chains/tools.dart';
import '../wire/declarations.dart';
import '../wire/protocol.dart';
import 'program.dart';
import 'reflection.dart';
import 'shell.dart';

typedef _Json = Map<String, Object?>;

/// An outline is a native name (`path`), an object's class (`type`), a native member (`owner` and
/// `name`), or the names that may follow one of Dart's own values (`members`).
final class Outline {
  Outline(this._shell);

  final Shell _shell;

  /// All that an expression can begin with, apart from the executor's own names.
  List<String> get names => [
    'connection',
    ..._program.names.where((name) => !name.startsWith(r'$')),
    ..._libraries.expand(namesIn),
    ...declaredNames.keys,
  ];

  /// The members of a chain's `$`.
  List<String> get tools => membersOfClass(LiveTools).toList();

  /// The executor's own description of a class, by name, or of an object.
  Future<Object?> describe(Object target) {
    final reference =
        target is NativeHandle
            ? HandleReference(target)
            : ClassReference(checkName('$target', 'a class'));
    return ask(
      _shell.connection.session,
      (id, encoder) => [Outgoing.query, id, 'describe', encoder.value(reference)],
    );
  }

  /// Null if Dart does not have the name, so that it may be a native one.
  Future<_Json?> ofName(String name) async {
    if (_program.variables.contains(name)) return _ofValue(variableNamed(name));
    if (name == 'connection') return _ofValue(_shell.connection);
    if (name == 'native') return {'path': ''};
    if (_program.provided.contains(name)) return _ofValue(_shell.provide(name));
    final members = staticMembersOf(name, _libraries);
    return members == null ? null : {'members': members.toList()};
  }

  /// The outline of a chain that may be a package, a class or a method, and so have no value.
  Future<_Json?> ofUnread(Object? value) async =>
      value is LiveChain<Object?> && termOf(value).handle == null ? _ofTerm(termOf(value)) : null;

  Program get _program => _shell.compiler.program;

  Iterable<String> get _libraries => [..._program.libraries, farcallLibrary];

  Future<_Json?> _ofValue(Object? value) async =>
      value is LiveValue ? await _ofTerm(termOf(value)) : {'members': membersOf(value).toList()};

  Future<_Json?> _ofTerm(Term term) async {
    try {
      if (term.handle case final handle?) return {'type': await describe(handle)};
    } on FarcallError {
      // It has been released, or the policy denies it.
      return null;
    }
    if (term.member case (:final owner, :final name)) {
      final outline = await _ofTerm(owner);
      return outline == null ? null : {'owner': outline, 'name': name};
    }
    return term.path == null ? null : {'path': term.path};
  }
}
