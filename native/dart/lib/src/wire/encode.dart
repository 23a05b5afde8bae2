import 'dart:typed_data';

import '../graph/error.dart';
import '../graph/graph.dart';
import '../graph/handle.dart';
import '../graph/limits.dart';
import '../graph/name.dart';
import '../graph/signature.dart';
import '../graph/value.dart';
import 'protocol.dart';

/// Turns steps and values into what MessagePack can carry.
final class Encoder {
  Encoder(this._limits, {required this.idOfHandle, required this.idOfCallback});

  final Limits _limits;
  final int Function(NativeHandle) idOfHandle;

  /// Called once for each mention.
  final int Function(Callback) idOfCallback;

  /// Code units so far: enough to refuse a message that repeats a huge string before it is built.
  int _text = 0;

  List<Wire> steps(Graph graph) {
    if (graph.inLoop) {
      throw const FarcallError(ErrorCode.invalidGraph, 'execute() was called inside each().');
    }
    if (graph.steps.length > _limits.steps) {
      throw FarcallError(
        ErrorCode.limitExceeded,
        'A graph of ${graph.steps.length} steps is over the limit of ${_limits.steps}. '
        'Use several contexts, or raise limits.steps.',
      );
    }
    return [
      for (final Step(:op, :target, :name, :values) in graph.steps)
        [
          op.index,
          if (target != null) target is Slot ? target.index : value(target),
          if (name != null) name,
          for (final item in values) value(item),
        ],
    ];
  }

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
    PackedValue(type: PackedType.bytes, :final bytes) => bytes,
    PackedValue(:final type, :final bytes) => [Tag.packed[type], bytes],
    DateValue(:final milliseconds) => [Tag.date, milliseconds],
    FunctionValue(:final target) => [
      Tag.function,
      idOfCallback(value),
      aritiesOf(target).firstOrNull,
    ],
    MethodsValue(:final methods) => [Tag.methods, idOfCallback(value), ...methods.keys],
  };

  Wire _nested(List<Wire> head, Iterable<Value> items, int depth) {
    final inner = deeper(depth, _limits);
    for (final item in items) {
      head.add(value(item, inner));
    }
    return head;
  }

  Wire _string(String text) {
    checkSize(_text += text.length, _limits.messageBytes);
    if (!hasLoneSurrogate(text)) return text;
    return [Tag.utf16, Uint16List.fromList(text.codeUnits).buffer.asUint8List()];
  }
}
