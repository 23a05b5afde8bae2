// What Dart tells `noSuchMethod`, as native names and arguments.
import '../../graph/error.dart';

/// The names that Dart keeps: its reserved words, and the members of `Object`, `Future` and
/// functions. Each is written with a `$` in front.
final _kept = {
  ...'assert await break case catch class const continue default do else enum extends'.split(' '),
  ...'false final finally for if in is new null rethrow return super switch this'.split(' '),
  ...'throw true try var void while with yield'.split(' '),
  ...'hashCode noSuchMethod runtimeType toString'.split(' '),
  ...'asStream call catchError then timeout whenComplete'.split(' '),
};

/// Whether the compiler has left the names of members as they were written.
final bool _keepsNames = (_Probe() as dynamic).farcallProbe == 'farcallProbe';

/// The member's name as it was written, without the `=` of a setter.
String _spellingOf(Invocation invocation) {
  if (!_keepsNames) {
    throw const FarcallError(
      ErrorCode.unsupportedPlatform,
      'This program was built with --obfuscate, which renames the members in natural calls. Use '
      "the wrappers of `farcall types --lang dart`, or give names as text: list['add']('a').",
    );
  }
  final text = _textOf(invocation.memberName);
  return invocation.isSetter ? text.substring(0, text.length - 1) : text;
}

/// The native name of the member.
String nameOf(Invocation invocation) {
  final spelling = _spellingOf(invocation);
  final isEscaped = spelling.startsWith(r'$') && _kept.contains(spelling.substring(1));
  return isEscaped ? spelling.substring(1) : spelling;
}

List<Object?> argumentsOf(Invocation invocation) {
  if (invocation.namedArguments.isEmpty) return invocation.positionalArguments;
  throw badArgument(
    'A native call takes no named arguments, but got '
    '${invocation.namedArguments.keys.map(_textOf).join(', ')}. Pass them in order, and write a '
    r"selector with $ for each colon: insertObject$atIndex('a', 0).",
  );
}

/// Without mirrors, a symbol tells its name only as `Symbol("name")`.
String _textOf(Symbol symbol) {
  final text = '$symbol';
  return text.substring('Symbol("'.length, text.length - '")'.length);
}

final class _Probe {
  @override
  String noSuchMethod(Invocation invocation) => _textOf(invocation.memberName);
}
