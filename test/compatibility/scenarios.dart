// What the Dart client does in a recording. scenarios.mjs is its twin.
// It reads `{port, token, graphs, names}` on stdin, and prints each scenario's outcome by name.
import 'dart:async';
import 'dart:convert';
import 'dart:io';
import 'dart:typed_data';

import 'package:farcall/io.dart';

late final Connection connection;

bool get isJava => connection.platform == 'java';
String get equals => isJava ? 'equals' : 'isEqual:';
String get forEach => isJava ? 'forEach' : 'enumerateObjectsUsingBlock:';
String get sort => isJava ? 'sort' : 'sortUsingComparator:';

Future<void> main() async {
  final input = jsonDecode(await utf8.decodeStream(stdin));
  connection = await connect(port: input['port'], token: input['token']);
  final fromJSON = isJava ? JavaContext.fromJSON : ObjCContext.fromJSON;
  final all = {
    for (final saved in input['graphs'])
      saved['name'] as String: () => connection.execute<Object?>(fromJSON(saved['graph'])),
    ...scenarios,
  };
  final outcomes = <String, Object?>{};
  for (final String name in input['names'] ?? all.keys) {
    final spelling = JavaContext()..returnVar = [await all[name]!()];
    outcomes[name] = (spelling.toJSON()['returnVar'] as List<Object?>).single;
  }
  await connection.close();
  print(jsonEncode(outcomes));
}

final scenarios = <String, Future<Object?> Function()>{
  'handles': () async {
    final handle = await run<NativeHandle>(newObject);
    final isSame = await run(
      (c) => c.use(handle).call(equals, [handle]),
      thread: Thread.background,
    );
    final held = (await connection.stats()).handles;
    handle.release();
    return [handle.className, isSame, held, (await connection.stats()).handles];
  },
  'errors':
      () async => [
        await failureOf(run((c) => newObject(c).call('absent'))),
        await failureOf(run(raise)),
      ],
  'trace': () async {
    final steps = <TracedStep>[];
    await run((c) => newObject(c).call(equals, [null]), trace: steps.addAll);
    return [
      for (final step in steps) [step.step, step.member, step.type, step.runs],
    ];
  },
  'a callback that calls back in': () {
    Future<int> compare(int a, int b) async =>
        (await run<List<int>>((c) => list(c, [a - b]))).single;
    return run((c) => c.returnVar = list(c, [2, 1])..call(sort, [compare]));
  },
  'a callback that throws': () {
    int refuse(int a, int b) => throw StateError('no');
    return failureOf(run((c) => list(c, [2, 1]).call(sort, [refuse])));
  },
  'a callback from the main thread': () async {
    final heard = Completer<Object?>();
    void hear(Object? item) => heard.complete(item);
    await run((c) => list(c, ['a']).call(forEach, [hear]), thread: Thread.main);
    return heard.future;
  },
  'an object of functions': () async {
    final heard = <Object?>[];
    int hear(Object? a, Object? b) => (heard..addAll([a, b])).length;
    return [await run((c) => useMethods(c, hear)), heard];
  },
  'a stream from a listener': () async {
    final stream = connection.stream<Object?>(buffer: 2, overflow: Overflow.dropOldest, (c, emit) {
      final items = list(c, ['a', 'b', 'c'])..call(forEach, [emit]);
      return () => items.call(equals, [null]);
    });
    await stream.ready;
    return [await stream.take(2).toList(), stream.dropped];
  },
  'a stream from a source': () async {
    final stream = connection.stream<Object?>((c, _) => list(c, ['only']));
    await stream.ready;
    return stream.toList();
  },
  'cancelling': () async {
    final abort = AbortController();
    final failure = failureOf(run((c) => c.completion().awaited(), signal: abort.signal));
    // A lane keeps its order, so the first run is parked by the time that this one ends.
    await run((c) => list(c, []));
    abort.abort();
    return failure;
  },
  'exposing': () async {
    int answer() => 42;
    await connection.expose('answer', answer);
    connection.release(answer);
    await connection.expose('answer', null);
    return null;
  },
  'queries': () async {
    final type = await connection.describe(isJava ? 'java.lang.Runnable' : 'NSProxy');
    final names = await connection.names(isJava ? 'java.lang.Runna' : 'NSMutableArra');
    final streams = (await connection.stats(collect: true)).streams;
    return [
      type.name,
      type.kind,
      [for (final method in type.methods) method.name],
      names,
      streams,
    ];
  },
};

Future<T> run<T>(
  void Function(NativeContext c) record, {
  Thread? thread,
  AbortSignal? signal,
  Tracer? trace,
}) {
  final context = connection.context();
  record(context);
  return context.execute(thread: thread, signal: signal, trace: trace);
}

Future<Object?> failureOf(Future<Object?> result) async {
  try {
    await result;
    return 'no failure';
  } on FarcallError catch (error) {
    final native = error.native;
    return [
      error.code,
      error.step,
      native?.className,
      native?.cause?.className,
      native?.details?['code'],
    ];
  }
}

NativeObject newObject(NativeContext c) =>
    isJava
        ? c.newJavaObjectFromConstructor('java.lang.Object')
        : c.classFromString('NSObject').call('new');

NativeObject list(NativeContext c, List<Object?> items) =>
    isJava
        ? c.newJavaObjectFromConstructor('java.util.ArrayList', [items])
        : c.classFromString('NSMutableArray').call('arrayWithArray:', [items]);

NativeObject raise(NativeContext c) {
  if (!isJava) {
    final args = [
      Uint8List.fromList([33]),
      0,
    ];
    return c.classFromString('NSJSONSerialization').call('JSONObjectWithData:options:error:', args);
  }
  final cause = c.newJavaObjectFromConstructor('java.io.IOException', ['no']);
  return c
      .classFromString('java.util.concurrent.CompletableFuture')
      .call('failedFuture', [cause])
      .call('join');
}

NativeObject useMethods(NativeContext c, Function method) {
  if (isJava)
    return c.classFromString('java.util.Objects').call('compare', [
      'a',
      'b',
      {'compare': method},
    ]);
  const selector = 'parser:foundCharacters:';
  final holder = c.classFromString('NSArray').call('arrayWithObject:', [
    {selector: method},
  ]);
  return holder.call('lastObject').call(selector, [null, 'a']);
}

extension on NativeObject {
  NativeObject call(String method, [List<Object?>? args]) => invoke(method: method, args: args);
}
