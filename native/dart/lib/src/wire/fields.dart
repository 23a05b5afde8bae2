import 'dart:typed_data';

import 'protocol.dart';

/// Reads the elements of one MessagePack array in order, and checks the type of each.
final class Fields {
  Fields(Wire array)
    : _array =
          array is List<Wire> && array is! Uint8List
              ? array
              : throw const ProtocolError('expected an array');

  final List<Wire> _array;
  int _next = 0;

  T read<T>() {
    if (_next == _array.length) throw const ProtocolError('an array is too short');
    final value = _array[_next++];
    return value is T ? value : _expected('$T');
  }

  /// A field that older executors do not send.
  Wire optional() => _next < _array.length ? read<Wire>() : null;

  /// The strings from here to the end.
  List<String> strings() => [for (; _next < _array.length;) read<String>()];

  List<Wire> rest() => _array.sublist(_next);

  int count() {
    final value = read<int>();
    return value >= 0 ? value : _expected('a count');
  }

  Uint8List bytes(int unit) {
    final value = read<Uint8List>();
    return value.length % unit == 0 ? value : _expected('binary in units of $unit bytes');
  }

  Never _expected(String what) =>
      throw ProtocolError('expected $what as element ${_next - 1} of an array');
}
