// Messages on a byte stream: each follows its length, in 4 big-endian bytes.
import 'dart:typed_data';

import '../graph/limits.dart';

const _headerBytes = 4;

Uint8List frameHeader(int length) =>
    (ByteData(_headerBytes)..setUint32(0, length)).buffer.asUint8List();

/// Cuts a byte stream into messages. It holds only bytes that arrived, whatever a length claims.
final class FrameReader {
  FrameReader({required this.limit, required this.onMessage});

  /// The largest message that is accepted now.
  final int Function() limit;
  final void Function(Uint8List message) onMessage;
  final _buffered = BytesBuilder(copy: false);

  /// How many bytes it takes to get any further.
  int _needed = _headerBytes;

  /// Whether the stream has stopped inside a message.
  bool get isPartial => _buffered.isNotEmpty;

  /// Takes [chunk] over, and delivers each message that it completes.
  void push(List<int> chunk) {
    _buffered.add(chunk);
    if (_buffered.length < _needed) return;

    final bytes = _buffered.takeBytes();
    final data = ByteData.sublistView(bytes);
    var start = 0;
    while (bytes.length - start >= (_needed = _headerBytes)) {
      final length = data.getUint32(start);
      checkSize(length, limit());
      if (bytes.length - start < (_needed += length)) break;
      onMessage(Uint8List.sublistView(bytes, start + _headerBytes, start += _needed));
    }
    if (start < bytes.length) _buffered.add(Uint8List.sublistView(bytes, start));
  }
}
