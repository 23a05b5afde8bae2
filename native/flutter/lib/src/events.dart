// Streams of the plugin's native topics: farcall.events.Topic in Java, FarcallEvents in Objective-C.
import 'package:farcall/farcall.dart';

import 'native.dart';

/// Adds an event to a stream. It is a native call, so it can stand in a recorded function.
typedef Emit = dynamic Function(Object? event);

/// A stream from a native listener, in natural calls.
///
/// [subscribe] runs when the stream is listened to. It registers a listener that calls `emit`, and
/// returns a function that unregisters it. That function is recorded, and runs natively when the
/// stream ends, also at a hot restart or when the engine is destroyed.
///
/// ```dart
/// final ticks = nativeEvents<String>((emit) {
///   final onReceive = native.$.lambda((context, intent) => emit(intent.getAction()));
///   final receiver = native.$.subclass('android.content.BroadcastReceiver', {'onReceive': onReceive});
///   final filter = native.android.content.IntentFilter('android.intent.action.TIME_TICK');
///   AndroidApp.context.registerReceiver(receiver, filter);
///   return () => AndroidApp.context.unregisterReceiver(receiver);
/// });
/// ```
///
/// Events are copied, as a context's results are. [buffer] and [overflow] are those of
/// [Connection.stream].
Stream<T> nativeEvents<T>(
  Object? Function() Function(Emit emit) subscribe, {
  int buffer = 1024,
  Overflow overflow = Overflow.block,
}) => _eventsOf(buffer: buffer, overflow: overflow, () {
  // Names are given as text throughout the plugin, so that it works under --obfuscate.
  final isJava = platform == 'java';
  final topic = isJava ? androidEvents['newTopic']() : native.$.lookup('FarcallEvents')['new']();
  final unsubscribe = subscribe((event) => topic[isJava ? 'post' : 'post:'](event));
  final recorded = native.$.lambda(() {
    unsubscribe();
    return null;
  });
  isJava
      ? topic['afterUnlisten'](recorded)
      : topic['afterUnlisten:'](cast('void (^)(void)', recorded));
  return topic;
});

dynamic get androidEvents => rootFor('java').$.exposed('dev.farcall.events');

/// The events of a topic, as copies.
Stream<T> copiesFrom<T>(dynamic Function() topic) => _eventsOf(topic);

/// The events of a topic, as live objects.
Stream<dynamic> objectsFrom(dynamic Function() topic) =>
    _eventsOf<NativeHandle>(topic, live: true).asyncMap((handle) async {
      try {
        return await native.$.use(handle).$.retain();
      } finally {
        handle.release();
      }
    });

Stream<T> _eventsOf<T>(
  dynamic Function() topic, {
  int buffer = 1024,
  Overflow overflow = Overflow.block,
  bool live = false,
}) async* {
  final NativeHandle handle = await topic().$.handle();
  NativeStream<T>? events;
  try {
    events = (await Farcall.connection).stream<T>(
      (context, emit) => _listen(context.use(handle), emit, isJava: context is JavaContext),
      buffer: buffer,
      overflow: overflow,
      live: live,
    );
    // Even if the listener has cancelled meanwhile, since only unlistening unsubscribes.
    await events.ready;
    yield* events;
  } finally {
    await events?.close().whenComplete(handle.release);
  }
}

void Function() _listen(NativeObject topic, NativeObject emit, {required bool isJava}) {
  if (isJava) {
    topic.invoke(method: 'listen', args: [emit]);
    return () => topic.invoke(method: 'unlisten', args: [emit]);
  }
  final key = topic.invoke(method: 'listen:', args: [cast('void (^)(id)', emit)]);
  return () => topic.invoke(method: 'unlisten:', args: [key]);
}
