// The constants and C functions of the headers, as members of the root.
import '../graph/error.dart';
import '../wire/declarations.dart';
import 'root_tools.dart';

/// What `root.name` gives, or `root.name(args)`. Null if the headers do not declare [name].
/// A number is a plain number, so options can be joined with `|`.
Object? useDeclaredName(LiveRootTools tools, String name, [List<Object?>? args]) {
  final declared = declaredNames[name];
  if (declared == null) return null;
  final (kind, text) = declared;
  if (kind == 'constant' || kind == 'function') {
    final symbol = tools.cFunction<dynamic>(text);
    return args == null ? symbol : symbol.$.call<dynamic>(args);
  }
  return switch ((kind, args)) {
    ('boolean', null) => text == 'true',
    ('integer', null) => int.tryParse(text) ?? BigInt.parse(text),
    ('real', null) => double.parse(text),
    ('string', null) => text,
    ('struct', final fields?) => tools.out<dynamic>(text, _structOf(text, fields, name)),
    ('struct', null) => throw badArgument('$name is inline, so it can only be called.'),
    ('unusable', _) => throw badArgument(text),
    _ => throw badArgument('$name is a constant, so it cannot be called.'),
  };
}

List<Object?> _structOf(String type, List<Object?> fields, String maker) {
  final count = type.endsWith('Rect') || type.endsWith('Insets') ? 4 : 2;
  if (fields.length != count)
    throw badArgument('$maker takes $count values, not ${fields.length}.');
  return type.endsWith('Rect') ? [fields.sublist(0, 2), fields.sublist(2)] : [...fields];
}
