import 'dart:async';

import 'package:farcall/farcall.dart';

import 'support/expect.dart';
import 'support/host.dart';
import 'support/runner.dart';

void streams(Host host) {
  final numbers = List.generate(3000, (n) => n);

  test('a source that is not returned is refused, since its loop would never end', () async {
    Object? forgetful(NativeContext c, NativeObject emit) {
      host.list(c, [1]);
      return null;
    }

    await expectFailure(
      () => host.connection.stream<int>(forgetful).toList(),
      ErrorCode.badArgument,
      'Return a node',
    );
  });

  test('a source is read to its end, with nothing lost while the listener is slow', () async {
    final events = <int>[];
    await for (final n in host.connection.stream<int>(
      (c, _) => host.list(c, numbers),
      buffer: 16,
    )) {
      if (n % 500 == 0) await host.connection.stats();
      events.add(n);
    }
    expect(events, numbers);
  });

  test('leaving the loop unsubscribes, and frees the handles that were not delivered', () async {
    final objects = host.connection.stream<NativeHandle>(
      (c, _) => host.list(c, List.generate(50, (_) => host.newObject(c))),
    );
    await for (final handle in objects) {
      await host.connection.stats();
      handle.release();
      break;
    }
    expect(await host.connection.stats(), nothing);
  });

  test('a failure to subscribe goes to ready and to the listener', () async {
    final stream = host.connection.stream<void>((c, _) => c.call('Nope', 'm'));
    await expectFailure(() => stream.ready, ErrorCode.classNotFound);
    await expectFailure(stream.toList, ErrorCode.classNotFound);
  });

  test('an event of another type ends the stream', () async {
    await expectFailure(
      host.connection.stream<String>((c, _) => host.list(c, numbers), buffer: 1).toList,
      ErrorCode.badArgument,
      'String',
    );
  });

  test('a signal ends a stream with CANCELLED, even a paused one', () async {
    final controller = AbortController();
    final stream = host.connection.stream<int>(
      (c, _) => host.list(c, numbers),
      buffer: 1,
      signal: controller.signal,
    );
    final events = StreamIterator(stream);
    await events.moveNext();
    controller.abort();
    await eventually(host.connection.stats, nothing);
    await expectFailure(events.moveNext, ErrorCode.cancelled);
  });

  test('a stream starts only when it is used, and close ends it', () async {
    final stream = host.connection.stream<int>((c, _) => host.list(c, numbers), buffer: 1);
    expect((await host.connection.stats()).streams, 0);
    await stream.ready;
    expect((await host.connection.stats()).streams, 1);
    await stream.close();
    expect([await stream.toList(), await host.connection.stats()], [[], nothing]);
  });

  host.isJava ? _java(host) : _objc(host);
}

void _java(Host host) {
  final kept = {
    Overflow.dropOldest: [7, 8, 9],
    Overflow.dropLatest: [0, 1, 2],
  };
  kept.forEach((overflow, expected) {
    test('${overflow.name} counts what it drops, and cancelling removes the listener', () async {
      final NativeHandle events = await host.run(
        (c) => c.newJavaObjectFromConstructor('fixtures.Events'),
      );
      final stream = host.connection.stream<int>(buffer: 3, overflow: overflow, (c, emit) {
        c.use(events).call('add', [emit]);
        return () => c.use(events).call('remove', [emit]);
      });
      await stream.ready;
      await host.run<void>((c) => c.use(events).call('fireMany', [10]));
      expect([await stream.take(3).toList(), stream.dropped], [expected, 7]);
      expect(await host.run((c) => c.use(events).call('count')), 0);
      events.release();
    });
  });

  test("a source's failure comes after its events", () async {
    final seen = <Object?>[];
    final stream = host.connection.stream<Object?>(
      (c, _) => c.call('java.util.stream.Stream', 'of', [1, 2]).call('map', [
        (int n) => n == 1 ? n : throw 'boom',
      ]),
    );
    await expectFailure(() => stream.forEach(seen.add), ErrorCode.nativeException, 'boom');
    expect(seen, [1]);
  });

  test('a failure to unsubscribe goes to whoever cancels', () async {
    final stream = host.connection.stream<void>((c, _) => () => c.call('Nope', 'm'));
    final listener = stream.listen(null);
    await stream.ready;
    await expectFailure(listener.cancel, ErrorCode.classNotFound);
  });
}

void _objc(Host host) {
  test('notifications are a stream, whose drops are counted', () async {
    final saves = host.connection.notifications('Saved', buffer: 1, overflow: Overflow.dropOldest);
    await saves.ready;
    await host.run<void>((c) {
      final center = c.call('NSNotificationCenter', 'defaultCenter');
      for (final pages in [1, 2, 3]) {
        center.call('postNotificationName:object:userInfo:', [
          'Saved',
          null,
          {'pages': pages},
        ]);
      }
    });
    expect(await saves.first, {
      'name': 'Saved',
      'object': null,
      'userInfo': {'pages': 3},
    });
    expect(saves.dropped, 2);
  });
}
