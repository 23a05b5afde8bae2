import 'dart:typed_data';

import 'handle.dart';
import 'step.dart';

/// An argument as it was when recorded: a checked copy that the user can no longer change.
sealed class Value {
  const Value();
}

/// Null, or a `bool`, `int`, `double`, `BigInt` or `String`.
final class Scalar extends Value {
  const Scalar(this.value);
  final Object? value;
}

const nil = Scalar(null);

/// A buffer, list or map whose changes the client can ask to hear about.
sealed class Shareable extends Value {
  const Shareable(this.source);

  /// The user's own list or map, to which native code's changes go back.
  final Object? source;
}

final class ListValue extends Shareable {
  const ListValue(this.items, [super.source]);
  final List<Value> items;
}

final class MapValue extends Shareable {
  const MapValue(this.entries, [super.source]);
  final List<(Value, Value)> entries;
}

final class PackedValue extends Shareable {
  const PackedValue(this.type, this.bytes, [TypedData? super.source]);
  final PackedType type;
  final Uint8List bytes;
}

final class DateValue extends Value {
  const DateValue(this.milliseconds);

  /// An `int`, unless there is a fraction.
  final num milliseconds;
}

final class CastValue extends Value {
  const CastValue(this.type, this.value);
  final String type;
  final Value value;
}

/// The values directly inside [value].
List<Value> partsOf(Value value) => switch (value) {
  ListValue(:final items) => items,
  MapValue(:final entries) => [
    for (final (key, item) in entries) ...[key, item],
  ],
  CastValue(:final value) => [value],
  _ => const [],
};

/// The lists that came as `boolean[]`, `char[]` or `short[]`, and go back as the same type.
final arrayTypes = Expando<String>();

/// Dart code that native code can call.
sealed class Callback extends Value {
  const Callback(this.isNatural);

  /// Whether it was passed in a natural call, and so takes live objects for handles.
  final bool isNatural;

  /// What the user passed. Equal targets are one native object.
  Object get target;
}

final class FunctionValue extends Callback {
  const FunctionValue(this.target, {bool isNatural = false}) : super(isNatural);
  @override
  final Function target;
}

final class MethodsValue extends Callback {
  const MethodsValue(this.target, this.methods, this.signatures, {bool isNatural = false})
    : super(isNatural);
  @override
  final Object target;
  final Map<String, Function> methods;

  /// The C types that are stated for some of them.
  final Map<String, String> signatures;
}

/// Something that exists on the native side.
sealed class Reference extends Value {
  const Reference();
}

/// The result of the step at [index].
interface class Slot extends Reference {
  const Slot(this.index, [this.loop]);
  final int index;
  final Loop? loop;
}

final class ClassReference extends Reference {
  ClassReference(this.name);
  final String name;
}

final class ExposedReference extends Reference {
  ExposedReference(this.name);
  final String name;
}

final class HandleReference extends Reference {
  const HandleReference(this.handle);
  final NativeHandle handle;
}

final class Emitter extends Reference {
  const Emitter();
}

/// A chain or a live object. Only natural calls know what it stands for.
abstract interface class Natural {}

/// The body of an `each`, `repeat` or `lambda`. Its steps can be referred to only while it is open.
final class Loop {
  Loop(this.op, this.outer);
  final Op op;
  final Loop? outer;
  bool isOpen = true;
}

/// The typed lists that cross as they are. Every machine that Dart runs on is little-endian.
enum PackedType {
  bytes('Uint8List', 'Uint8Array', 1),
  int32s('Int32List', 'Int32Array', 4),
  int64s('Int64List', 'BigInt64Array', 8),
  float32s('Float32List', 'Float32Array', 4),
  float64s('Float64List', 'Float64Array', 8);

  const PackedType(this.dartName, this.jsonTag, this.width);

  final String dartName;
  final String jsonTag;
  final int width;

  static PackedType? of(Object list) => switch (list) {
    Uint8List() => bytes,
    Int32List() => int32s,
    Int64List() => int64s,
    Float32List() => float32s,
    Float64List() => float64s,
    _ => null,
  };

  /// A list with its own copy of [source].
  List<num> unpack(Uint8List source) {
    final copy = Uint8List.fromList(source);
    return switch (this) {
      bytes => copy,
      int32s => copy.buffer.asInt32List(),
      int64s => copy.buffer.asInt64List(),
      float32s => copy.buffer.asFloat32List(),
      float64s => copy.buffer.asFloat64List(),
    };
  }
}
