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

  /// Where buffers are numbered, while they are to be marked as shared.
  Shares? shares;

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
    ListValue(:final items) => _nested([Tag.list], items, depth),
    MapValue(:final entries) => _nested([Tag.map], entries.expand((it) => [it.$1, it.$2]), depth),
    CastValue(:final type, :final value) => _nested([Tag.cast, type], [value], depth),
    PackedValue() => _shared(value) ?? packed(value.type, value.bytes),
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

  Wire _shared(PackedValue value) {
    final source = value.source;
    final mention = source == null ? null : shares?.mention(value, source);
    if (mention == null) return null;
    return [Tag.shared, mention.number, if (!mention.isSent) packed(value.type, value.bytes)];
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
