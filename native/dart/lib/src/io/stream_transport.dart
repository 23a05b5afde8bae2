import 'dart:async';
import 'dart:io';
import 'dart:math';
import 'dart:typed_data';

import '../connection/io/transport.dart';
import '../graph/error.dart';
import '../wire/frames.dart';

/// Above this size, writing a message by itself costs less than copying it into a batch.
const _copyLimit = 16 * 1024;

/// After each partial write, dart:io copies all that remains of a view. A message written whole
/// would take quadratic time.
const _pieceBytes = 64 * 1024;

/// Messages over byte streams. Those sent without a wait between them share one write.
final class StreamTransport implements Transport {
  StreamTransport(this._input, this._output, {required this.explain, required this.onClose});

  final Stream<List<int>> _input;
  final IOSink _output;

  /// Words the end of the streams for the user.
  final FutureOr<String> Function(Object? error) explain;
  final FutureOr<void> Function() onClose;
  final _batch = BytesBuilder(copy: false);
  StreamSubscription<void>? _reading;
  Object? _failure;

  @override
  void open(Receiver receiver) {
    final frames = FrameReader(limit: () => receiver.maxMessageBytes, onMessage: receiver.message);
    // A failed write does not end reading: the executor's last message may say why it left.
    _output.done.then<void>((_) {}, onError: _remember);
    _reading = _input.listen(
      (chunk) {
        try {
          frames.push(chunk);
        } on FarcallError catch (error) {
          _reading?.pause();
          receiver.closed(
            'The other side does not seem to be a farcall executor. ${error.message}',
          );
        }
      },
      onError: _remember,
      onDone: () async {
        final cut = frames.isPartial ? 'A message was cut short. ' : '';
        receiver.closed(cut + await explain(_failure));
      },
    );
  }

  @override
  void send(Uint8List message) {
    if (_batch.isEmpty) scheduleMicrotask(_flush);
    _batch.add(frameHeader(message.length));
    if (message.length <= _copyLimit) return _batch.add(message);
    _flush();
    for (var start = 0; start < message.length; start += _pieceBytes) {
      _output.add(Uint8List.sublistView(message, start, min(start + _pieceBytes, message.length)));
    }
  }

  @override
  Future<void> close() async {
    _flush();
    await onClose();
    await _reading?.cancel();
  }

  void _flush() {
    if (_batch.isNotEmpty) _output.add(_batch.takeBytes());
  }

  void _remember(Object error) => _failure ??= error;
}
