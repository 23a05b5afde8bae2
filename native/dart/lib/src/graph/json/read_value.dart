import 'dart:convert';
import 'dart:typed_data';

import '../date.dart';
import '../limits.dart';
import '../name.dart';
import '../value.dart';
import 'schema.dart';

final _integer = RegExp(r'^-?\d+$');
final _number = RegExp(r'^(NaN|-?Infinity|-?\d+(\.\d+)?([eE][+-]?\d+)?)$');
const _tags = ['bigint', 'double', 'date', 'map', 'cast'];

/// Reads the values inside a graph: plain JSON, tagged values and references.
final class ValueReader {
  ValueReader(this._limits, this._resolve);

  final Limits _limits;
  final Reference Function(Object? json, String path) _resolve;

  /// Stand-ins for the user's typed lists, by their `shared` numbers.
  final _shared = <int, TypedData>{};

  Value read(Object? json, String path, [int depth = 0]) => switch (json) {
    double() => Scalar(_exact(json, path)),
    null || bool() || int() || String() => Scalar(json),
    List<Object?>() when json is! TypedData => ListValue(list(json, path, deeper(depth, _limits))),
    {'_objectId': _} => _resolve(json, path),
    {tagKey: _} => _tagged(JsonObject(json, path), depth),
    Map<Object?, Object?>() => _object(json, path, deeper(depth, _limits)),
    _ => throw invalid(path, '${typeNameOf(json)} here is not JSON'),
  };

  List<Value> list(List<Object?> json, String path, [int depth = 0]) => [
    for (final (index, item) in json.indexed) read(item, '$path[$index]', depth),
  ];

  MapValue _object(Map<Object?, Object?> json, String path, int depth) => MapValue([
    for (final MapEntry(:key, :value) in json.entries)
      key is String
          ? (Scalar(key), read(value, pathTo(path, key), depth))
          : throw invalid(path, 'the key ${found(key)} is not a string'),
  ]);

  Value _tagged(JsonObject json, int depth) {
    final tag = json[tagKey];
    final packed = PackedType.values.where((type) => type.jsonTag == tag).firstOrNull;
    if (packed == null && !_tags.contains(tag)) {
      final tags = [..._tags, for (final type in PackedType.values) type.jsonTag];
      json.expected(tagKey, 'one of ${tags.join(', ')}');
    }
    json.only([tagKey, if (tag == 'cast') 'type', 'value', if (packed != null) 'shared']);
    return switch (tag) {
      'bigint' => Scalar(BigInt.parse(json.text('value', 'an integer in a string', _integer))),
      'double' => Scalar(_double(json)),
      'date' => _date(json),
      'map' => _map(json.list('value'), json.pathOf('value'), deeper(depth, _limits)),
      'cast' => CastValue(
        json.name('type'),
        read(json.present('value'), json.pathOf('value'), deeper(depth, _limits)),
      ),
      _ => _share(_packed(packed!, json), json),
    };
  }

  PackedValue _share(PackedValue array, JsonObject json) {
    final PackedValue(:type, :bytes) = array;
    if (!json.has('shared')) return PackedValue(type, bytes, type.unpack(bytes) as TypedData);
    final key = json.integer('shared');
    final source = _shared[key] ??= type.unpack(bytes) as TypedData;
    if (PackedType.of(source) == type && source.lengthInBytes == bytes.length)
      return PackedValue(type, bytes, source);
    throw invalid(json.pathOf('shared'), '$key stands for an array of another type or length');
  }

  MapValue _map(List<Object?> json, String path, int depth) {
    final entries = <(Value, Value)>[];
    final seen = <(Type, Object?)>{};
    for (final (index, entry) in json.indexed) {
      final at = '$path[$index]';
      if (entry is! List<Object?> || entry.length != 2) {
        throw invalid(at, 'expected a key and a value, but found ${found(entry)}');
      }
      final [key, value] = list(entry, at, depth);
      // Whether 1 and 1.0, or 0.0 and -0.0, are one key is for the executor to say.
      if (key is Scalar && !seen.add((key.value.runtimeType, '${key.value}'))) {
        throw invalid(at, 'the key ${found(key.value)} is repeated');
      }
      entries.add((key, value));
    }
    return MapValue(entries);
  }
}

/// A file means the same to every client, so `2.0` is the whole number 2. One that `jsonDecode`
/// has made a double may already be another number.
num _exact(double value, String path) {
  if (value.abs() <= maxSafeInteger) {
    return value.toInt().compareTo(value) == 0 ? value.toInt() : value;
  }
  if (!(value.abs() <= 18446744073709551616.0)) return value;
  throw invalid(
    path,
    '$value is past 2^53, where a double rounds. Write {"$tagKey": "bigint", "value": "…"}',
  );
}

double _double(JsonObject json) {
  final spelling = json.text('value', 'a number in a string', _number);
  final value = double.parse(spelling);
  if (value.isFinite || '$value' == spelling) return value;
  throw invalid(json.pathOf('value'), 'a double cannot hold ${found(spelling)}');
}

DateValue _date(JsonObject json) => switch (json['value']) {
  final num time when dateAt(time) != null => DateValue(time == time.floor() ? time.floor() : time),
  _ => json.expected('value', 'a number in range'),
};

PackedValue _packed(PackedType type, JsonObject json) {
  final text = json['value'];
  final Uint8List bytes;
  try {
    bytes = text is String ? base64.decode(text) : throw const FormatException();
  } on FormatException {
    json.expected('value', 'a base64 string');
  }
  if (bytes.length % type.width == 0) return PackedValue(type, bytes);
  throw invalid(json.pathOf('value'), '${bytes.length} bytes are not a whole ${type.jsonTag}');
}
