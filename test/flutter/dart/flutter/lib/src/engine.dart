// Stands for the engine as an isolate sees it. It talks to test/flutter/engine.ts in lines.
import 'dart:async';
import 'dart:convert';
import 'dart:io';
import 'dart:typed_data';

typedef MessageHandler = Future<ByteData?>? Function(ByteData? message);
typedef PlatformMessageResponseCallback = void Function(ByteData? data);

/// False in a spawned isolate, whose globals start afresh.
bool isRootIsolate = false;
bool hasBinding = false;

final _handlers = <String, MessageHandler?>{};
final _buffered = <String, ByteData?>{};
final _replies = <int, PlatformMessageResponseCallback?>{};
int _lastMessage = 0;

void note(Object? value) => print('note ${jsonEncode(value)}');

/// Makes this the root isolate. [perform] is given each step that the test asks for.
void startEngine(void Function(String step) perform) {
  isRootIsolate = true;
  stdin.transform(utf8.decoder).transform(const LineSplitter()).listen((line) {
    // Flutter runs each as a task of its own, with microtasks in between.
    Timer.run(() {
      switch (line.split(' ')) {
        case ['reply', final id, final data]:
          _replies.remove(int.parse(id))?.call(_decode(data));
        case ['message', final channel, final data]:
          _deliver(channel, _decode(data));
        case _:
          perform(line);
      }
    });
  }, onDone: () => exit(0));
}

void sendToPlatform(String channel, ByteData? data, PlatformMessageResponseCallback? callback) {
  if (!isRootIsolate) throw StateError('Only the root isolate can send platform messages.');
  _replies[++_lastMessage] = callback;
  print(
    'send $_lastMessage $channel ${data == null ? '-' : base64.encode(Uint8List.sublistView(data))}',
  );
}

void setHandler(String channel, MessageHandler? handler) {
  _handlers[channel] = handler;
  if (handler == null || !_buffered.containsKey(channel)) return;
  final waiting = _buffered.remove(channel);
  scheduleMicrotask(() => _deliver(channel, waiting));
}

/// With no handler, a channel keeps its latest message only.
void _deliver(String channel, ByteData? data) {
  final handler = _handlers[channel];
  handler == null ? _buffered[channel] = data : handler(data);
}

/// A view that does not start its buffer, which nothing promises that a message does.
ByteData? _decode(String text) =>
    text == '-' ? null : ByteData.sublistView(base64.decode('AAAA$text'), 3);
