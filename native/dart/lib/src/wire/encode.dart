import 'dart:typed_data';

import '../graph/handle.dart';
import '../graph/limits.dart';
import '../graph/name.dart';
import '../graph/signature.dart';
import '../graph/value.dart';
import 'features.dart';
import 'protocol.dart';
import 'shares.dart';

/// Turns values into what MessagePack can carry.
final class Encoder {
  Encoder(this.limits, this.features, {required this.idOfHandle, required this.idOfCallback});

  final Limits limits;
  final Features features;
  final int Function(NativeHandle) idOfHandle;

  /// Called once for each mention.
  final int Function(Callback) idOfCallback;

  /// Which values are marked as shared at this point of the message.
  Sharing sharing = Sharing.nothing;
  late final shares = Shares();

  /// Code units so far: enough to refuse a message that repeats a huge string before it is built.
  int _text = 0;

  Wire value(Value value, [int depth = 0]) => switch (value) {
    Scalar(:final String value) => _string(value),
    Scalar(:final BigInt value) =>
      value.bitLength < 64 ? [Tag.long, value.toInt()] : [Tag.bigInteger, '$value'],
    Scalar(:final value) => value,
    Slot(:final index) => [Tag.slot, index],
    ClassReference(:final name) => [Tag.nativeClass, name],
    ExposedReference(:final name) => [Tag.exposed, name],
    HandleReference(:final handle) => [Tag.handle, idOfHandle(handle)],
    Emitter() => const [Tag.emitter],
    Shareable() => _shared(value, depth) ?? _contents(value, depth),
    CastValue(:final type, :final value) => _nested([Tag.cast, type], [value], depth),
    DateValue(:final milliseconds) => [Tag.date, milliseconds],
    FunctionValue(:final target) => [
      Tag.function,
      idOfCallback(value),
      aritiesOf(target).firstOrNull,
    ],
    MethodsValue(:final methods, :final signatures) => [
      Tag.methods,
      idOfCallback(value),
      for (final name in methods.keys) _method(name, signatures[name]),
    ],
  };

  Wire _contents(Shareable value, int depth) => switch (value) {
    ListValue(:final items) => _nested([Tag.list], items, depth),
    MapValue(:final entries) => _nested([Tag.map], entries.expand((it) => [it.$1, it.$2]), depth),
    PackedValue(:final type, :final bytes) => packed(type, bytes),
  };

  Wire _shared(Shareable value, int depth) {
    if (!sharing.covers(value, shares)) return null;
    final (:number, :isSent) = shares.mention(value);
    return [Tag.shared, number, if (!isSent) _contents(value, depth)];
  }

  Wire _method(String name, String? signature) {
    if (signature == null) return name;
    features.require(Feature.signatures);
    return [name, signature];
  }

  Wire _nested(List<Wire> head, Iterable<Value> items, int depth) {
    final inner = deeper(depth, limits);
    for (final item in items) {
      head.add(value(item, inner));
    }
    return head;
  }

  Wire _string(String text) {
    checkSize(_text += text.length, limits.messageBytes);
    if (!hasLoneSurrogate(text)) return text;
    return [Tag.utf16, Uint16List.fromList(text.codeUnits).buffer.asUint8List()];
  }
}

Wire packed(PackedType type, Uint8List bytes) =>
    type == PackedType.bytes ? bytes : [Tag.packed[type], bytes];
