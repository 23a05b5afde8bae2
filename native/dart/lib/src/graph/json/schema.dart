// The shape of the JSON form. docs/json-form.md describes it.
import 'dart:convert';

import '../error.dart';
import '../name.dart';
import '../step.dart';

/// The key that marks a value which plain JSON cannot hold.
const tagKey = '_farcall';

/// Past this, a JSON reader that uses doubles rounds.
const maxSafeInteger = 9007199254740991;

/// The operations that a node's `op` can name, with the keys that each has besides, in the order in
/// which they are written. A `?` marks one that may be left out.
const operands = {
  Op.construct: ['object', 'args?'],
  Op.get: ['object', 'name'],
  Op.set: ['object', 'name', 'value'],
  Op.retain: ['object'],
  Op.snapshot: ['object'],
  Op.awaited: ['object'],
  Op.each: ['object'],
  Op.collect: ['value'],
  Op.lookup: ['name'],
  Op.completion: <String>[],
  Op.reference: ['object?', 'name', 'orField?'],
  Op.lambda: ['arity?'],
  Op.parameter: ['object', 'index'],
  Op.notify: ['value', 'args?'],
  Op.repeat: <String>[],
  Op.loopWhile: ['value'],
  Op.subclass: ['cls', 'self?', 'value', 'args?'],
  Op.invokeSuper: ['object', 'method', 'args?'],
  Op.out: ['type', 'value?'],
  Op.symbol: ['declaration'],
  Op.call: ['object', 'type?', 'args?'],
};

/// The keys of an operation. To get or set an element, `index` stands in place of `name`.
List<String> keysOf(Op op, {required bool hasIndex}) => [
  for (final key in operands[op] ?? const ['value'])
    key == 'name' && hasIndex && (op == Op.get || op == Op.set)
        ? 'index'
        : key.replaceFirst('?', ''),
];

/// An operation, as an error names it: `an "each"`.
String quoted(Op op) => '${op == Op.each ? 'an' : 'a'} "${op.spelling}"';

/// One object of the form. Its getters word a failure for the person who wrote the file.
final class JsonObject {
  JsonObject(Object? json, this.path)
    : _fields =
          json is Map<Object?, Object?>
              ? json
              : throw invalid(path, 'expected an object, but found ${found(json)}');

  final Map<Object?, Object?> _fields;
  final String path;

  Object? operator [](String key) => _fields[key];

  bool has(String key) => _fields.containsKey(key);

  /// Refuses other keys. Check this first: an unknown key is often a missing one, misspelt.
  void only(List<String> keys) {
    for (final key in _fields.keys) {
      if (keys.contains(key)) continue;
      throw invalid(pathOf('$key'), 'unknown key; the keys here are ${keys.join(', ')}');
    }
  }

  String pathOf(String key) => pathTo(path, key);

  /// A value that may be null, but not absent.
  Object? present(String key) =>
      _fields.containsKey(key) ? this[key] : expected(key, 'a JSON value');

  String name(String key) =>
      isName(this[key]) ? this[key] as String : expected(key, 'a non-empty string');

  String? optionalName(String key) => this[key] == null ? null : name(key);

  int integer(String key, {int min = -maxSafeInteger}) => switch (this[key]) {
    final num value when value >= min && value <= maxSafeInteger && value == value.floor() =>
      value.toInt(),
    _ => expected(key, min < 0 ? 'a whole number' : 'a count'),
  };

  bool flag(String key) => switch (this[key]) {
    final bool value => value,
    _ => expected(key, 'a boolean'),
  };

  List<Object?> list(String key) => switch (this[key]) {
    final List<Object?> list => list,
    _ => expected(key, 'an array'),
  };

  List<Object?> optionalList(String key) => this[key] == null ? const [] : list(key);

  String text(String key, String what, RegExp pattern) => switch (this[key]) {
    final String text when pattern.hasMatch(text) => text,
    _ => expected(key, what),
  };

  Never expected(String key, String what) {
    final given = _fields.containsKey(key) ? found(this[key]) : 'nothing';
    throw invalid(pathOf(key), 'expected $what, but found $given');
  }
}

FarcallError invalid(String path, String problem) =>
    FarcallError(ErrorCode.invalidGraph, '$path: $problem');

final _identifier = RegExp(r'^[A-Za-z_]\w*$');

String pathTo(String path, String key) =>
    _identifier.hasMatch(key) ? '$path.$key' : '$path[${jsonEncode(key)}]';

String found(Object? json) => switch (json) {
  String() => jsonEncode(json.length > 40 ? json.substring(0, 40) : json),
  null || bool() || num() => '$json',
  List<Object?>() => 'an array',
  Map<Object?, Object?>() => 'an object',
  _ => typeNameOf(json),
};
