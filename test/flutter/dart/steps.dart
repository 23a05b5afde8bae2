// What the app does with the plugin. Both native doubles expose a `probe` with the same methods.
import 'dart:typed_data';

import 'package:farcall_flutter/farcall_flutter.dart';
import 'package:flutter/foundation.dart';
import 'package:flutter/src/engine.dart' show note;

final _isJava = defaultTargetPlatform == TargetPlatform.android;

NativeContext _context() => _isJava ? JavaContext() : ObjCContext();

NativeObject _probe(NativeContext ctx, String method, [Object? arg]) => ctx
    .exposed('probe')
    .invoke(method: _isJava || arg == null ? method : '$method:', args: [if (arg != null) arg]);

Future<Object?> _call(String method, {Object? arg, Thread? thread}) {
  final ctx = _context();
  _probe(ctx, method, arg);
  return ctx.execute(thread: thread);
}

Object _block(String type, Object function) => _isJava ? function : cast(type, function);

Future<Object?> _apply(Thread thread) =>
    _call('apply', arg: _block('id (^)(id)', (String text) => '$text!'), thread: thread);

Future<Object?> _nameOf(String exposed) =>
    (JavaContext()..exposed(exposed).invoke(method: 'toString')).execute();

final steps = <String, Future<Object?> Function()>{
  // Written as for dna.
  'dna':
      () => Farcall.traversingNative(
        (ObjCContext context) {
          final NativeObject text = context
              .classFromString('NSString')
              .invoke(method: 'stringWithString:', args: ['far']);
          context.returnVar = text.invoke(method: 'stringByAppendingString:', args: ['call']);
        },
        (JAVAContext context) {
          context
              .newJavaObjectFromConstructor('java.lang.String', ['far'])
              .invoke(method: 'concat', args: ['call']);
        },
      ),
  'isMain': () => _call('isMain'),
  'isMainElsewhere': () => _call('isMain', thread: Thread.connection),
  'secret': () => _call('secret'),
  'many': () => Future.wait([for (var n = 0; n < 200; n++) _call('echo', arg: n)]),
  'bytes': () async {
    final sent = Uint8List.fromList([for (var n = 0; n < 1 << 20; n++) n % 251]);
    final back = await _call('echo', arg: sent) as Uint8List;
    return [back.length, back.indexed.every((each) => each.$2 == sent[each.$1])];
  },
  'applyOnMain': () => _apply(Thread.main),
  'applyElsewhere': () => _apply(Thread.connection),
  'tell': () => _call('tell', arg: _block('void (^)(id)', note)),
  'subscribe': () async {
    final events = (await Farcall.connection).stream<Object?>((ctx, emit) {
      _probe(ctx, 'listen', _block('void (^)(id)', emit));
      return () => _probe(ctx, 'unlisten');
    });
    events.listen(note, onError: (Object error) => note((error as FarcallError).code));
    return events.ready.then((_) => null);
  },
  'retain': () async {
    final ctx = _context();
    ctx.exposed('probe').retain();
    _kept = await ctx.execute();
    return null;
  },
  'use': () => (_context()..use(_kept).invoke(method: 'isMain')).execute(),
  'handles': () async => (await (await Farcall.connection).stats()).handles,
  'expose': () async {
    await (await Farcall.connection).expose('greeter', {
      _isJava ? 'apply' : 'greet:': (String name) => 'Hello, $name',
    });
    return null;
  },
  'context': () => _nameOf('context'),
  'activity': () => _nameOf('activity'),
  'close': () async => (await Farcall.connection).close().then((_) => null),
  'closeAndCall': () async {
    (await Farcall.connection).close().ignore();
    return _call('isMain');
  },
  'registerAgain': () async {
    FarcallPlugin.registerWith();
    return null;
  },
  'openAnother': () async {
    final before = await Farcall.connection;
    Farcall.defaultConnection = await Connection.open(FlutterTransport());
    return (await before.closed).message;
  },
};

late NativeHandle _kept;
