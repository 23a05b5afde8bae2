import 'dart:typed_data';

import '../graph/date.dart';
import '../graph/error.dart';
import '../graph/limits.dart';
import '../graph/value.dart';
import 'fields.dart';
import 'protocol.dart';

final _decimal = RegExp(r'^-?\d+$');
final _packedTypes = Tag.packed.map((type, tag) => MapEntry(tag, type));

/// Turns values from the executor into the user's.
final class Decoder {
  Decoder(this._limits, this._adopt, [this._shared]);

  final Limits _limits;

  /// Reads what follows a handle's tag.
  final Object Function(Fields fields) _adopt;

  /// Gives the user's own value of that number, where a reply may mention one.
  final Object? Function(int number)? _shared;

  Object? value(Wire wire, [int depth = 0]) {
    if (wire is! List<Wire>) return wire;
    if (wire is Uint8List) return PackedType.bytes.unpack(wire);
    final fields = Fields(wire);
    final tag = fields.count();
    return switch (tag) {
      Tag.list => _items(wire, depth),
      Tag.map => _map(_items(wire, depth)),
      Tag.long => BigInt.from(fields.read<int>()),
      Tag.cast => _typedList(fields.read(), fields.read<Wire>(), depth),
      Tag.bigInteger => _bigInteger(fields.read()),
      Tag.utf16 => String.fromCharCodes(Uint8List.fromList(fields.bytes(2)).buffer.asUint16List()),
      Tag.date => _date(fields.read()),
      Tag.handle => _adopt(fields),
      Tag.shared when _shared != null => _shared(fields.count()),
      _ => switch (_packedTypes[tag]) {
        final type? => type.unpack(fields.bytes(type.width)),
        null => throw ProtocolError('unknown value tag $tag'),
      },
    };
  }

  List<Object?> _typedList(String type, Wire list, int depth) {
    if (Fields(list).count() != Tag.list)
      throw const ProtocolError('a cast holds something but a list');
    final items = _items(list as List<Wire>, depth);
    arrayTypes[items] = type;
    return items;
  }

  List<Object?> _items(List<Wire> tagged, int depth) {
    final inner = deeper(depth, _limits);
    return List.generate(tagged.length - 1, (index) => value(tagged[index + 1], inner));
  }
}

/// The handles in values that will never reach the user.
List<int> handleIdsIn(Iterable<Wire> values) {
  final ids = <int>[];
  final pending = [...values];
  while (pending.isNotEmpty) {
    switch (pending.removeLast()) {
      case Uint8List():
        break;
      case [Tag.handle, final int id, ...]:
        ids.add(id);
      case final List<Wire> items:
        pending.addAll(items);
    }
  }
  return ids;
}

Object _bigInteger(String digits) {
  if (!_decimal.hasMatch(digits)) throw const ProtocolError('a big integer is not decimal');
  final value = BigInt.parse(digits);
  return value.bitLength < 64 ? value.toInt() : value;
}

/// A `DateTime` holds whole microseconds. An NSDate's finer part is the one thing that is dropped.
DateTime _date(num milliseconds) =>
    dateAt(milliseconds) ??
    _cannotCopy('A date $milliseconds ms from 1970 is outside the range of a DateTime.');

/// A `Map<String, Object?>` if it can be one, as `jsonDecode` would give.
Map<Object?, Object?> _map(List<Object?> items) {
  if (items.length.isOdd) throw const ProtocolError('a map has a key with no value');
  var allText = true;
  for (var index = 0; index < items.length && allText; index += 2) {
    allText = items[index] is String;
  }
  final map = allText ? <String, Object?>{} : <Object?, Object?>{};
  for (var index = 0; index < items.length; index += 2) {
    map[items[index]] = items[index + 1];
    if (map.length <= index ~/ 2)
      _cannotCopy('Two keys of a map both equal ${items[index]} in Dart.');
  }
  return map;
}

Never _cannotCopy(String reason) =>
    throw badArgument('$reason Use retain() to get it as a handle.');
