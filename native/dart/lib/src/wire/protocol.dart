// The numbers of docs/protocol.md. Those of steps and lanes are the indexes of `Op` and `Thread`.
import '../graph/value.dart';

const protocolVersion = 1;

/// Before the handshake ends, neither side accepts a larger message.
const handshakeBytes = 4096;

abstract final class Tag {
  static const list = 0;
  static const map = 1;
  static const long = 2;
  static const bigInteger = 3;
  static const utf16 = 5;
  static const date = 6;
  static const handle = 11;
  static const slot = 12;
  static const nativeClass = 13;
  static const exposed = 14;
  static const cast = 15;
  static const function = 16;
  static const methods = 17;
  static const emitter = 18;
  static const shared = 19;
  static const declared = 20;

  static const packed = {
    PackedType.int32s: 7,
    PackedType.int64s: 8,
    PackedType.float32s: 9,
    PackedType.float64s: 10,
  };
}

/// Messages from the client.
abstract final class Outgoing {
  static const hello = 0;
  static const run = 1;
  static const stream = 2;
  static const pull = 3;
  static const cancel = 4;
  static const release = 5;
  static const returned = 6;
  static const thrown = 7;
  static const drop = 8;
  static const expose = 9;
  static const query = 10;
  static const write = 11;
}

/// Messages from the executor.
abstract final class Incoming {
  static const welcome = 16;
  static const result = 17;
  static const error = 18;
  static const call = 19;
  static const forget = 20;
  static const listening = 21;
  static const events = 22;
  static const trace = 23;
  static const kept = 24;
  static const type = 25;
  static const notice = 26;
  static const written = 27;
}

/// The bits of a request's `flags`.
abstract final class Flag {
  static const live = 1;
  static const thrown = 2;
  static const natural = 4;
}

/// What MessagePack carries for us: null, a `bool`, `int`, `double`, `String` or `Uint8List`, or a
/// list of these. An unsigned integer that an `int` cannot hold is read as a `BigInt`.
typedef Wire = Object?;

/// The executor sent something that the protocol does not allow. This ends the connection.
final class ProtocolError implements Exception {
  const ProtocolError(this.message);
  final String message;

  @override
  String toString() => message;
}
