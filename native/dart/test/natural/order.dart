// When calls run, what they share, and what a failure takes with it.
import 'dart:async';
import 'dart:typed_data';

import 'package:farcall/farcall.dart';

import '../support/expect.dart';
import '../support/host.dart';
import '../support/runner.dart';
import 'support.dart';

void order(LiveHost host) {
  test('every call runs once, and calls written together share a round trip', () async {
    final counter = host.java.util.concurrent.atomic.AtomicInteger();
    final first = counter.incrementAndGet();
    counter.incrementAndGet();
    expect([await counter.get(), host.trips], [2, 1]);
    expect([await first, await first, await counter.get()], [1, 1, 2]);
  });

  test('a failure names its line and the calls that it skipped, and spoils nothing else', () async {
    final list = host.java.util.ArrayList();
    list.add(1);
    list.ad(2);
    list.add(3);
    try {
      await list.size();
      throw StateError('It did not fail.');
    } on FarcallError catch (error, stack) {
      expectContains(
        error.message,
        RegExp(r'^new java.util.ArrayList\(\).ad\(2\).*did not run:.*add\(3\)', dotAll: true),
      );
      expectContains('$stack'.split('\n').first, 'order.dart');
    }
    expect(await list.$.copy(), [1]);
  });

  test('a failure that nobody awaits goes to onError, or to settled()', () async {
    host.java.lang.Integer.parseInt('x');
    await eventually(() => host.reported.length, 1);
    expectContains('${host.reported.removeLast()}', 'NumberFormatException');
    host.java.lang.Integer.parseInt('y');
    await expectFailure(() => host.$.settled(), ErrorCode.nativeException, '"y"');
  });

  test('expressions that are awaited side by side fail each by itself', () async {
    final integer = host.java.lang.Integer;
    final all = [
      for (final text in ['1', 'x', '3']) integer.parseInt(text).catchError((_) => null),
    ];
    expect(await Future.wait(all.cast<Future<Object?>>()), [1, null, 3]);
  });

  test('a later call may complete the future that an earlier one waits for', () async {
    final future = host.java.util.concurrent.CompletableFuture();
    final upper = future.$.awaited().toUpperCase();
    future.complete('a');
    expect(await upper, 'A');
  });

  test('time runs out, and a signal cancels, while a call waits its turn', () async {
    final other = await host.java.util.concurrent.CompletableFuture();
    final waiting = other.$.awaited();
    await null;
    await expectFailure(() => waiting.length().$.execute(timeoutMs: 1), ErrorCode.timeout);
    final controller = AbortController();
    final cancelled = waiting.length().$.execute(signal: controller.signal);
    controller.abort();
    await expectFailure(() => cancelled, ErrorCode.cancelled);
    await expectFailure(
      () => waiting.length().$.execute(signal: controller.signal),
      ErrorCode.cancelled,
    );
    other.complete('a');
    expect(await waiting, 'a');
  });

  test('a stream waits its turn', () async {
    final list = host.java.util.ArrayList();
    final NativeHandle handle = await list.$.handle();
    final item = host.java.lang.Math.abs(-1);
    await null;
    list.add(item);
    expect(await host.connection.stream<int>((c, _) => c.use(handle)).toList(), [1]);
    handle.release();
  });

  test('a callback that needs the result of its own call fails, and does not hang', () async {
    late final dynamic mapped;
    mapped = host.java.util.Optional.of(1).map((_) => mapped.get());
    await expectFailure(() => mapped, null, 'has not come yet');
  });

  test("a context's callback may return a chain", () async {
    Object? compare(int a, int b) => host.java.lang.Integer.compare(a, b);
    expect(await host.run<Object?>((c) => host.sort(c, compare)), [1, 2]);
  });

  test('a later round trip sees what an earlier one wrote', () async {
    final (java, buffer, list) = (host.java, Uint8List(2), [2, 1]);
    java.util.Arrays.fill(buffer, cast('byte', 7));
    java.util.Collections.sort(list);
    await null;
    buffer[1] = 9;
    expect(await java.util.List.of(java.util.Arrays.$toString(buffer), list).$.copy(), [
      '[7, 9]',
      [1, 2],
    ]);
  });

  test('a changed list or map keeps its Dart type, or says why it cannot', () async {
    final collections = host.java.util.Collections;
    final (longs, inner) = ([1 << 41, 1 << 40], [1]);
    final nested = [inner, <int>[]];
    collections.sort(longs);
    await collections.reverse(nested);
    expect(
      [longs, identical(nested.last, inner)],
      [
        [1 << 40, 1 << 41],
        true,
      ],
    );
    final map = {'a': 1};
    await collections.synchronizedMap(map).put('b', 2);
    await expectFailure(
      () => collections.synchronizedMap(map).put('c', 'x'),
      ErrorCode.badArgument,
      'Map<Object?, Object?>',
    );
    await expectFailure(
      () => collections.addAll(inner, 'x'),
      ErrorCode.badArgument,
      'List<Object?>',
    );
    await collections.sort(const [2, 1]);
    expect(
      [map, inner],
      [
        {'a': 1, 'b': 2},
        [1],
      ],
    );
  });

  test('what the rounds of a loop add to a list reaches it', () async {
    final (java, all) = (host.java, <String>[]);
    await java.util.List.of('a', 'b').$.each((item) => java.util.Collections.addAll(all, item));
    expect(all, ['a', 'b']);
  });

  test('a lazy source is not read ahead, and a collection comes in batches', () async {
    final java = host.java;
    final counter = java.util.concurrent.atomic.AtomicInteger();
    await for (final n in java.util.stream.Stream.generate(counter.incrementAndGet).$.elements()) {
      await counter.get();
      expect(await counter.get(), n);
      if (n == 3) break;
    }
    expect(await counter.get(), 3);
    host.trips = 0;
    final many = java.util.Collections.nCopies(300, java.lang.Object());
    // One round trip makes the cursor.
    expect([await many.$.elements().take(257).length, host.trips], [257, 3]);
  });

  test('using closes after a failure, which is the one that is thrown', () async {
    final reader = host.java.io.StringReader('a');
    final closing = reader.$.retain().$.using((open) {
      open.nothing();
    });
    await expectFailure(() => closing, ErrorCode.memberNotFound);
    await expectFailure(() => reader.read(), ErrorCode.nativeException, 'closed');
  });

  test('release frees an object after the calls that use it', () async {
    final list = await host.java.util.ArrayList();
    final size = list.size();
    list.$.release();
    expect(await size, 0);
    await expectFailure(() => list.size(), ErrorCode.releasedHandle);
  });

  test('a recorded function notifies', () async {
    final heard = Completer<Object?>();
    await host.java.util.List
        .of('ab')
        .forEach(host.$.lambda((text) => host.$.notify(heard.complete, [text.length()])));
    expect(await heard.future, 2);
  });
}
