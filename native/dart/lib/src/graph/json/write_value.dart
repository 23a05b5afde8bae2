import 'dart:convert';

import '../value.dart';
import 'schema.dart';

final _index = RegExp(r'^(0|[1-9]\d{0,9})$');

/// Writes data as plain JSON where that is exact, and tagged where it is not.
/// [writeOther] gets what is not data.
Object? writeValue(
  Value value,
  Object? Function(Value other) writeOther,
  Object? Function(PackedValue) writeBuffer,
) {
  Object? write(Value inner) => writeValue(inner, writeOther, writeBuffer);
  return switch (value) {
    Scalar(:final value) => _writeScalar(value),
    ListValue(:final items) => items.map(write).toList(),
    MapValue(:final entries) when _fitsObject(entries.map((entry) => entry.$1)) =>
      <String, Object?>{
        for (final (key, item) in entries) (key as Scalar).value as String: write(item),
      },
    MapValue(:final entries) => _tagged('map', [
      for (final (key, item) in entries) [write(key), write(item)],
    ]),
    PackedValue() => writeBuffer(value),
    DateValue(:final milliseconds) => _tagged('date', milliseconds),
    CastValue(:final type, :final value) => {tagKey: 'cast', 'type': type, 'value': write(value)},
    Reference() || Callback() => writeOther(value),
  };
}

/// Gives the mentions of one typed list one `shared` number, so that it stays one native array.
Object? Function(PackedValue) sharingBuffers() {
  final firstMentions = Map<Object, Map<String, Object?>>.identity();
  var shared = 0;
  return (value) {
    final json = _tagged(value.type.jsonTag, base64.encode(value.bytes));
    final first = firstMentions[value.source ?? json] ??= json;
    if (first != json) json['shared'] = first['shared'] ??= shared++;
    return json;
  };
}

/// Plain where every JSON reader keeps both the value and whether it is an integer.
Object? _writeScalar(Object? value) => switch (value) {
  BigInt() || int(isSafe: false) => _tagged('bigint', '$value'),
  double() when !value.isFinite || value == value.truncateToDouble() => _tagged(
    'double',
    '$value'.replaceFirst(RegExp(r'\.0$'), ''),
  ),
  _ => value,
};

Map<String, Object?> _tagged(String tag, Object? value) => {tagKey: tag, 'value': value};

/// Whether the keys are ordinary text, in an order that survives: JavaScript puts the keys that
/// are array indexes first, and sorts them.
bool _fitsObject(Iterable<Value> keys) {
  const afterIndexes = 0xffffffff;
  var last = -1;
  for (final key in keys) {
    final name = key is Scalar ? key.value : null;
    if (name is! String || const ['_objectId', tagKey, '__proto__'].contains(name)) return false;
    final rank = _index.hasMatch(name) ? int.parse(name).clamp(0, afterIndexes) : afterIndexes;
    if (rank < last) return false;
    last = rank;
  }
  return true;
}

extension on int {
  bool get isSafe => this >= -maxSafeInteger && this <= maxSafeInteger;
}
