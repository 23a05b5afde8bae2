import 'dart:convert';
import 'dart:math';
import 'dart:typed_data';

import '../graph/limits.dart';
import 'protocol.dart';

/// Writes the part of MessagePack that the protocol uses. Refuses to grow past [limit] bytes.
Uint8List pack(Wire wire, {int limit = 0x7fffffff}) => (_Packer(limit)..write(wire)).bytes;

final class _Packer {
  _Packer(this._limit);

  final int _limit;
  Uint8List _buffer = Uint8List(256);
  late ByteData _data = ByteData.sublistView(_buffer);
  int _length = 0;

  Uint8List get bytes => Uint8List.sublistView(_buffer, 0, _length);

  void write(Wire wire) {
    switch (wire) {
      case null:
        _byte(0xc0);
      case bool():
        _byte(wire ? 0xc3 : 0xc2);
      case int():
        _integer(wire);
      case double():
        final at = _head(0xcb, 8);
        _data.setFloat64(at, wire);
      case String():
        final text = utf8.encode(wire);
        text.length < 32 ? _byte(0xa0 + text.length) : _unsigned(0xd9, text.length);
        _raw(text);
      case Uint8List():
        _unsigned(0xc4, wire.length);
        _raw(wire);
      case List<Wire>():
        wire.length < 16 ? _byte(0x90 + wire.length) : _unsigned(0xdb, wire.length, narrowest: 1);
        wire.forEach(write);
      default:
        throw ArgumentError.value(wire, 'wire', 'MessagePack has no such value');
    }
  }

  void _integer(int value) {
    if (value >= -32 && value < 128) return _byte(value);
    if (value > 0) return _unsigned(0xcc, value);
    _number(0xd0, _scaleOf(value.bitLength + 1), value);
  }

  void _unsigned(int family, int value, {int narrowest = 0}) =>
      _number(family, max(narrowest, _scaleOf(value.bitLength)), value);

  /// The formats of one [family] follow each other, with 1, 2, 4 and 8 big-endian bytes.
  void _number(int family, int scale, int value) {
    final width = 1 << scale;
    final at = _head(family + scale, width);
    for (var index = 0; index < width; index++) {
      _buffer[at + index] = value >> (8 * (width - 1 - index));
    }
  }

  int _scaleOf(int bits) => switch (bits) {
    <= 8 => 0,
    <= 16 => 1,
    <= 32 => 2,
    _ => 3,
  };

  void _byte(int byte) => _head(byte, 0);

  /// Writes [format], and gives the offset of the [count] bytes that it makes room for after it.
  int _head(int format, int count) {
    final at = _reserve(1 + count);
    _buffer[at] = format;
    return at + 1;
  }

  void _raw(Uint8List bytes) {
    final at = _reserve(bytes.length);
    _buffer.setRange(at, _length, bytes);
  }

  int _reserve(int count) {
    final at = _length;
    checkSize(_length += count, _limit);
    if (_length > _buffer.length) {
      // The slack spares a second copy of one large value for the few bytes that follow it.
      final capacity = min(_limit, max(_length + 256, 2 * _buffer.length));
      _buffer = Uint8List(capacity)..setRange(0, at, _buffer);
      _data = ByteData.sublistView(_buffer);
    }
    return at;
  }
}
