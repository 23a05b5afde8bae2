import 'dart:async';
import 'dart:typed_data';

import 'src/engine.dart';

class RootIsolateToken {}

mixin ServicesBinding {
  static RootIsolateToken? get rootIsolateToken => isRootIsolate ? RootIsolateToken() : null;
}

abstract class MessageCodec<T> {
  ByteData? encodeMessage(T message);
  T? decodeMessage(ByteData? message);
}

class BinaryCodec implements MessageCodec<ByteData> {
  const BinaryCodec();

  @override
  ByteData? encodeMessage(ByteData? message) => message;

  @override
  ByteData? decodeMessage(ByteData? message) => message;
}

class BasicMessageChannel<T> {
  const BasicMessageChannel(this.name, this.codec);

  final String name;
  final MessageCodec<T> codec;

  Future<T?> send(T message) async {
    _requireBinding();
    final reply = Completer<ByteData?>();
    sendToPlatform(name, codec.encodeMessage(message), reply.complete);
    return codec.decodeMessage(await reply.future);
  }

  void setMessageHandler(Future<T> Function(T? message)? handler) {
    if (!isRootIsolate) throw UnsupportedError('A background isolate cannot set a handler.');
    _requireBinding();
    if (handler == null) return setHandler(name, null);
    setHandler(name, (data) async => codec.encodeMessage(await handler(codec.decodeMessage(data))));
  }

  void _requireBinding() {
    if (!hasBinding) throw StateError('The binding has not been initialized.');
  }
}
