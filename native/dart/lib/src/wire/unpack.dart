import 'dart:convert';
import 'dart:typed_data';

import 'protocol.dart';

/// Well above the highest depth limit, and well below what overflows the stack.
const _maxNesting = 1200;

/// Reads the part of MessagePack that the protocol uses, or throws a [ProtocolError].
///
/// Memory is spent only on bytes that are there, whatever a count claims. Binaries are views.
Wire unpack(Uint8List bytes) {
  final unpacker = _Unpacker(bytes);
  final wire = unpacker.read(0);
  if (unpacker._next < bytes.length) throw const ProtocolError('bytes follow the end of a message');
  return wire;
}

final class _Unpacker {
  _Unpacker(this._bytes) : _data = ByteData.sublistView(_bytes);

  final Uint8List _bytes;
  final ByteData _data;
  int _next = 0;

  Wire read(int depth) {
    final format = _bytes[_take(1)];
    return switch (format) {
      < 0x80 => format,
      >= 0xe0 => format - 0x100,
      >= 0x90 && < 0xa0 => _array(format - 0x90, depth),
      >= 0xa0 && < 0xc0 => _string(format - 0xa0),
      0xc0 => null,
      0xc2 => false,
      0xc3 => true,
      >= 0xc4 && <= 0xc6 => _binary(_unsigned(format - 0xc4)),
      0xca => _data.getFloat32(_take(4)),
      0xcb => _data.getFloat64(_take(8)),
      >= 0xcc && <= 0xce => _unsigned(format - 0xcc),
      0xcf => _uint64(),
      >= 0xd0 && <= 0xd3 => _unsigned(format - 0xd0).toSigned(8 << (format - 0xd0)),
      >= 0xd9 && <= 0xdb => _string(_unsigned(format - 0xd9)),
      0xdc || 0xdd => _array(_unsigned(format - 0xdb), depth),
      _ => throw ProtocolError('the MessagePack format 0x${format.toRadixString(16)} is not used'),
    };
  }

  /// 2^[scale] big-endian bytes.
  int _unsigned(int scale) {
    var value = 0;
    for (var at = _take(1 << scale); at < _next; at++) {
      value = value << 8 | _bytes[at];
    }
    return value;
  }

  Object _uint64() {
    final bits = _unsigned(3);
    return bits >= 0 ? bits : BigInt.from(bits).toUnsigned(64);
  }

  Uint8List _binary(int length) => Uint8List.sublistView(_bytes, _take(length), _next);

  String _string(int length) {
    final start = _take(length);
    // Dart's decoder strips a leading U+FEFF, so those are kept from it.
    var rest = start;
    while (_next - rest >= 3 && _bytes[rest] == 0xef && _data.getUint16(rest + 1) == 0xbbbf) {
      rest += 3;
    }
    try {
      final text = const Utf8Decoder().convert(_bytes, rest, _next);
      return rest == start ? text : '\ufeff' * ((rest - start) ~/ 3) + text;
    } on FormatException {
      throw const ProtocolError('a string is not UTF-8');
    }
  }

  List<Wire> _array(int length, int depth) {
    if (depth >= _maxNesting) throw const ProtocolError('arrays are nested too deep');
    return [for (var index = 0; index < length; index++) read(depth + 1)];
  }

  /// Moves past [count] bytes, and gives the offset of the first.
  int _take(int count) {
    if (count > _bytes.length - _next) throw const ProtocolError('a message ends too soon');
    return (_next += count) - count;
  }
}
