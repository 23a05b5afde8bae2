import 'dart:async';
import 'dart:typed_data';

/// Carries messages between a client and an executor. An implementation promises that:
///
/// - each message arrives whole, once and in order, or the transport closes;
/// - it never reconnects or resends, since a graph must not run twice;
/// - it calls [Receiver.closed] when it ends by itself, and nothing after that.
abstract interface class Transport {
  /// Called once, before anything is sent.
  void open(Receiver receiver);

  /// Takes the message over. It may be a view of a larger buffer. This must queue, not fail, if
  /// the transport is still connecting.
  void send(Uint8List message);

  /// Frees whatever the transport holds. Called once, after [Receiver.closed] too.
  FutureOr<void> close();
}

/// The connection's end of a [Transport].
abstract interface class Receiver {
  /// The largest message that is accepted now. A transport may refuse one before reading it.
  int get maxMessageBytes;

  /// The receiver takes the bytes over, so the transport must not reuse them.
  void message(Uint8List bytes);

  /// [reason] is a sentence for the user, such as how the host process ended.
  void closed(String reason);
}
