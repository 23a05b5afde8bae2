import 'dart:typed_data';

import '../graph/error.dart';
import '../graph/limits.dart';
import 'fields.dart';
import 'protocol.dart';
import 'unpack.dart';

/// Reads a message from the executor. Its values are left for a `Decoder`.
Message readMessage(Uint8List bytes) {
  final fields = Fields(unpack(bytes));
  return switch (fields.count()) {
    Incoming.welcome => Welcome._(fields),
    Incoming.result => Result._(fields),
    Incoming.error => Failure._(fields),
    Incoming.call => Call._(fields),
    Incoming.forget => Forget._(fields),
    Incoming.listening => Listening._(fields),
    Incoming.events => Events._(fields),
    Incoming.trace => Trace._(fields),
    Incoming.kept => Kept._(fields),
    Incoming.type => TypeNames._(fields),
    Incoming.notice => Notice._(fields),
    Incoming.written => Written._(fields),
    final type => throw ProtocolError('unknown message type $type'),
  };
}

// Each constructor reads its fields in their order on the wire.
sealed class Message {}

/// A message about one request: its progress or its reply.
sealed class Response implements Message {
  int get request;
}

final class Welcome implements Message {
  Welcome._(Fields fields) {
    final version = fields.count();
    if (version != protocolVersion) {
      throw FarcallError(
        ErrorCode.versionMismatch,
        'The executor speaks protocol version $version, and this client $protocolVersion. '
        'Use the same release of farcall on both sides.',
      );
    }
    platform = fields.read();
    if (platform != 'java' && platform != 'objc') throw const ProtocolError('unknown platform');
    runtime = fields.read();
    limits = Limits(messageBytes: fields.count(), depth: fields.count(), steps: fields.count());
    features = _names(fields) ?? const [];
  }

  late final String platform;
  late final String runtime;
  late final Limits limits;
  late final List<String> features;
}

final class Result implements Response {
  Result._(Fields fields) : request = fields.count(), value = fields.read<Wire>();

  @override
  final int request;
  final Wire value;
}

final class Failure implements Response {
  Failure._(Fields fields)
    : request = fields.count(),
      code = fields.read(),
      slot = fields.read(),
      message = fields.read(),
      native = NativeFailure._read(fields) {
    if (!ErrorCode.values.contains(code)) throw ProtocolError('unknown error code $code');
    if ((slot ?? 0) < 0) throw const ProtocolError('a step is negative');
  }

  @override
  final int request;
  final String code;
  final int? slot;
  final String message;
  final NativeFailure? native;
}

final class NativeFailure {
  NativeFailure._(Fields fields)
    : className = fields.read(),
      message = fields.read(),
      stack = fields.read(),
      cause = _read(fields),
      details = fields.read<Wire>(),
      supertypes = _names(fields),
      thrown = fields.optional();

  static NativeFailure? _read(Fields outer) {
    final wire = outer.read<Wire>();
    return wire == null ? null : NativeFailure._(Fields(wire));
  }

  final String className;
  final String? message;
  final String stack;
  final NativeFailure? cause;
  final Wire details;
  final List<String>? supertypes;
  final Wire thrown;
}

final class Call implements Message {
  Call._(Fields fields)
    : id = fields.count(),
      callback = fields.count(),
      method = fields.read(),
      ownThread = fields.read(),
      isVoid = fields.read(),
      args = fields.rest();

  /// 0 if nobody waits for the answer.
  final int id;
  final int callback;
  final String? method;
  final bool ownThread;
  final bool isVoid;
  final List<Wire> args;
}

final class Forget implements Message {
  Forget._(Fields fields) : callback = fields.count(), mentions = fields.count();

  final int callback;
  final int mentions;
}

final class Listening implements Response {
  Listening._(Fields fields) : request = fields.count();

  @override
  final int request;
}

final class Events implements Response {
  Events._(Fields fields)
    : request = fields.count(),
      dropped = fields.count(),
      events = fields.rest();

  @override
  final int request;
  final int dropped;
  final List<Wire> events;
}

typedef TraceEntry = ({int slot, String? member, String? type, num nanoseconds, int runs});

final class Trace implements Response {
  Trace._(Fields fields)
    : request = fields.count(),
      entries = [
        for (final entry in fields.rest().map(Fields.new))
          (
            slot: entry.count(),
            member: entry.read(),
            type: entry.read(),
            nanoseconds: entry.read(),
            runs: entry.count(),
          ),
      ];

  @override
  final int request;
  final List<TraceEntry> entries;
}

final class Kept implements Response {
  Kept._(Fields fields) : request = fields.count(), handles = fields.rest();

  @override
  final int request;
  final List<Wire> handles;
}

final class TypeNames implements Message {
  TypeNames._(Fields fields) : id = fields.count(), names = fields.strings();

  final int id;
  final List<String> names;
}

final class Notice implements Message {
  Notice._(Fields fields) : kind = fields.read();

  final String kind;
}

/// What native code changed in the shared value of that number, from element `offset` on.
typedef Change = ({int number, int offset, Wire value});

final class Written implements Response {
  Written._(Fields fields)
    : request = fields.count(),
      changes = [
        for (final change in fields.rest().map(Fields.new))
          (number: change.count(), offset: change.count(), value: change.read<Wire>()),
      ];

  @override
  final int request;
  final List<Change> changes;
}

/// The values in a response that may hold handles.
List<Wire> valuesIn(Response response) => switch (response) {
  Result(:final value) => [value],
  Failure(:final native) => [native?.thrown],
  Events(:final events) => events,
  Kept(:final handles) => handles,
  Written(:final changes) => [for (final change in changes) change.value],
  Listening() || Trace() => const [],
};

List<String>? _names(Fields fields) {
  final wire = fields.optional();
  return wire == null ? null : List.unmodifiable(Fields(wire).strings());
}
