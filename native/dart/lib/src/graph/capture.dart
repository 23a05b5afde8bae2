import 'dart:typed_data';

import 'cast.dart';
import 'date.dart';
import 'error.dart';
import 'graph.dart';
import 'handle.dart';
import 'limits.dart';
import 'name.dart';
import 'node.dart';
import 'value.dart';

/// From this depth on, an object met again is not copied again. Most arguments never get there.
const _sharingDepth = 3;

/// Copies the arguments of one call, and refuses whatever could not arrive exactly.
base class Capture {
  /// For values that hold no nodes, such as what a callback returns.
  Capture(this._limits) : _graph = null;

  /// For values that may hold the nodes of [graph].
  Capture.into(Graph graph) : _graph = graph, _limits = graph.limits;

  final Limits _limits;
  final Graph? _graph;
  late final _shared = Map<Object, (Value, int)>.identity();

  /// Elements so far. Each takes a byte or more to send, so the message limit bounds them too.
  int _size = 0;

  /// Whether these are the arguments of a natural call.
  bool get isNatural => false;

  Value chain(Natural input) =>
      throw badArgument(
        r'A context cannot refer to a chain or a live object. Pass await x.$.handle().',
      );

  List<Value> args(List<Object?>? args) {
    if (args is TypedData) {
      throw badArgument('Arguments go in a list, but got ${typeNameOf(args)}. Write [value].');
    }
    return args == null ? const [] : _items(args, 0);
  }

  Value value(Object? input, [int depth = 0]) => switch (input) {
    null => nil,
    bool() || num() || String() || BigInt() => Scalar(input),
    Function() => FunctionValue(input, isNatural: isNatural),
    Natural() => chain(input),
    Value() => input,
    _ => depth < _sharingDepth ? _object(input, depth) : _once(input, depth),
  };

  /// A map as data, even if all its values are functions.
  MapValue map(Map<Object?, Object?> input, [int depth = 0, Object? source]) {
    final inner = deeper(depth, _limits);
    _grow(input.length);
    return MapValue([
      for (final entry in input.entries) (value(entry.key, inner), value(entry.value, inner)),
    ], source);
  }

  Value _object(Object input, int depth) {
    if (PackedType.of(input) case final type?) {
      final source = input as TypedData;
      return PackedValue(type, Uint8List.fromList(Uint8List.sublistView(source)), source);
    }
    return switch (input) {
      NativeObject() => input.referenceIn(_graph),
      NativeHandle() => HandleReference(input),
      Cast() => CastValue(input.type, value(input.value, deeper(depth, _limits))),
      List<Object?>() => _list(input, depth),
      Map<Object?, Object?>() => _methods(input, isNatural) ?? map(input, depth, _watched(input)),
      DateTime() => _date(input),
      _ => throw _unsupported(input),
    };
  }

  Value _list(List<Object?> input, int depth) {
    final list = ListValue(_items(input, deeper(depth, _limits)), _watched(input));
    final type = arrayTypes[input];
    return type == null ? list : CastValue(type, list);
  }

  /// Only natural calls hear of changes to a list or a map, and only if it can take them.
  Object? _watched(Object input) => isNatural && _isModifiable(input) ? input : null;

  /// A few shared lists can stand for billions of elements. This counts them without the work.
  Value _once(Object input, int depth) {
    if (_shared[input] case (final value, final size)) {
      _grow(size);
      return value;
    }
    final before = _size;
    final value = _object(input, depth);
    _shared[input] = (value, _size - before);
    return value;
  }

  List<Value> _items(List<Object?> input, int depth) {
    _grow(input.length);
    return [for (final item in input) value(item, depth)];
  }

  void _grow(int elements) => checkSize(_size += elements, _limits.messageBytes);
}

/// Dart tells only by refusing a change, so this makes one that changes nothing.
bool _isModifiable(Object collection) {
  try {
    if (collection is List<Object?>) collection.setRange(0, 0, collection);
    if (collection is Map<Object?, Object?>) collection.removeWhere((_, _) => false);
    return true;
  } on UnsupportedError {
    return false;
  }
}

/// A C function type, which may have blocks among its parameters. A block's own has `(^` first.
final _methodType = RegExp(r'^[^(]+\((?!\s*[*^]).*\)\s*$');

/// A map from names to functions is an object with those methods. A cast may state a signature.
MethodsValue? _methods(Map<Object?, Object?> input, bool isNatural) {
  final methods = <String, Function>{};
  final signatures = <String, String>{};
  for (final MapEntry(:key, value: member) in input.entries) {
    switch (member) {
      case Function() when isName(key):
        methods[key as String] = member;
      case Cast(:final type, :final Function value) when isName(key) && _methodType.hasMatch(type):
        methods[key as String] = value;
        signatures[key] = type;
      default:
        return null;
    }
  }
  return methods.isEmpty ? null : MethodsValue(input, methods, signatures, isNatural: isNatural);
}

DateValue _date(DateTime input) {
  if (millisecondsOf(input) case final milliseconds?) return DateValue(milliseconds);
  throw badArgument(
    '$input is too far from 1970 for its microseconds to arrive. Use copyWith(microsecond: 0).',
  );
}

FarcallError _unsupported(Object input) {
  final advice = switch (input) {
    Future<Object?>() => 'Await it first.',
    Iterable<Object?>() => 'Pass toList(): a list becomes a Set where the parameter is one.',
    ByteBuffer() => 'Pass asUint8List().',
    ByteData() => 'Pass Uint8List.sublistView(data).',
    Enum() => 'Pass its name.',
    _ => "Pass a Map of its data, or of its methods: {'onEvent': listener.onEvent}.",
  };
  return badArgument('Cannot send ${typeNameOf(input)}: it has no native counterpart. $advice');
}
