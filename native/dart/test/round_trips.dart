// Buffers, exceptions and live values keep their meaning on the way there and back.
import 'dart:typed_data';

import 'package:farcall/farcall.dart';

import 'support/expect.dart';
import 'support/host.dart';
import 'support/runner.dart';

void roundTrips(Host host) {
  _buffers(host);
  _exceptions(host);

  test('with live, a collection is a handle in results, arguments and events', () async {
    final c = host.connection.context();
    final inner = host.list(c, [1]);
    _give(
      host,
      c,
      inner,
      (NativeHandle list) =>
          host.run<void>((c) => host.add(c.use(list), 2)).whenComplete(list.release),
    );
    c.returnVar = inner;
    final list = await c.execute<NativeHandle>(live: true);
    expect(await host.run((c) => host.list(c, [list])), [
      [1, 2],
    ]);
    final events = host.connection.stream<NativeHandle>((c, _) => host.list(c, [list]), live: true);
    (await events.single).release();
    list.release();
  });

  if (!host.isJava) {
    test('observe reports the changes of a property', () async {
      final queue = await host.run<NativeHandle>((c) => c.call('NSOperationQueue', 'new'));
      final changes = host.connection.observe(queue, 'name', old: false);
      await changes.ready;
      await host.run<void>((c) => c.use(queue).set('name', 'renamed'));
      expect((await changes.first)['new'], 'renamed');
      queue.release();
    });
    return;
  }

  test('with live, a Long is a BigInt, and a char[] goes back as one', () async {
    final c = host.connection.context();
    c.returnVar = [
      host.echo(c, BigInt.one),
      c.newJavaObjectFromConstructor('java.lang.String', ['ab']).call('toCharArray'),
    ];
    final [long, characters] = await c.execute<List<Object?>>(live: true);
    expect(long, BigInt.one);
    expect(await host.run((c) => c.call('java.lang.String', 'valueOf', [characters])), 'ab');
  });

  test('a DateTime reaches an Instant with its microseconds', () async {
    for (final text in ['2024-02-29T01:02:03.456789Z', '1969-12-31T23:59:59.999999Z']) {
      final instant = cast('java.time.Instant', DateTime.parse(text));
      expect(await host.run((c) => host.echo(c, instant).call('toString')), text);
    }
  });

  test('a description with details has generic types', () async {
    final list = await host.connection.describe('java.util.List', details: true);
    expect(list.typeParameters, ['E']);
    expect(list.methods.firstWhere((it) => it.name == 'get').genericReturns, 'E');
  });
}

/// Calls [callback] natively, with [value].
void _give(Host host, NativeContext c, NativeObject value, Function callback) =>
    host.isJava
        ? c.call('java.util.Optional', 'of', [value]).call('ifPresent', [callback])
        : host.list(c, [value]).call('enumerateObjectsUsingBlock:', [callback]);

void _buffers(Host host) {
  NativeObject mutable(NativeContext c, Uint8List list) =>
      host.echo(c, host.isJava ? list : cast('NSMutableData', list));
  void clear(NativeContext c, NativeObject data, int start, int end) =>
      host.isJava
          ? c.call('java.util.Arrays', 'fill', [data, start, end, cast('byte', 0)])
          : data.call('resetBytesInRange:', [
            {'location': start, 'length': end - start},
          ]);

  test('what native code writes is in the typed list, and nothing around it changes', () async {
    final whole = bytes([1, 2, 3, 4, 5]);
    await host.run<void>((c) => clear(c, mutable(c, Uint8List.sublistView(whole, 1, 4)), 1, 3));
    expect(whole, bytes([1, 2, 0, 0, 5]));
  });

  test('a lambda writes into a typed list that was passed before it', () async {
    final list = bytes([1, 2]);
    await host.run<void>((c) {
      clear(c, mutable(c, list), 0, 1);
      final body = c.lambda((NativeObject _) => clear(c, mutable(c, list), 1, 2));
      host.list(c, [0]).call(host.isJava ? 'forEach' : 'enumerateObjectsUsingBlock:', [body]);
    });
    expect(list, bytes([0, 0]));
  });

  test('one typed list is one native array, in every run, and an unmodifiable one stays', () async {
    final list = bytes([1, 2, 3]);
    final fixed = bytes([1]).asUnmodifiableView();
    final c = host.connection.context();
    clear(c, mutable(c, fixed), 0, 1);
    clear(c, mutable(c, list), 0, 1);
    list[2] = 9;
    mutable(c, list);
    for (var run = 0; run < 2; run++) {
      expect(
        [await c.execute(), list, fixed],
        [
          bytes([0, 2, 9]),
          bytes([0, 2, 9]),
          bytes([1]),
        ],
      );
    }
  });

  test('what a callback writes reaches native code', () async {
    final list = bytes([1, 2, 3]);
    await host.run<void>((c) => _give(host, c, mutable(c, list), (Uint8List it) => it[1] = 7));
    expect(list, bytes([1, 7, 3]));
  });

  if (!host.isJava) return;

  test('wider elements are written, and Random fills a buffer as it does in Java', () async {
    final (numbers, random) = (Float64List(3), Uint8List(4));
    await host.run<void>((c) {
      c.call('java.util.Arrays', 'fill', [numbers, 1, 2, 0.5]);
      c.newJavaObjectFromConstructor('java.util.Random', [1]).call('nextBytes', [random]);
    });
    expect(
      [numbers, random],
      [
        Float64List.fromList([0, 0.5, 0]),
        bytes([115, 213, 26, 187]),
      ],
    );
  });
}

void _exceptions(Host host) {
  Future<Object?> sort(Function compare) => host.run((c) => host.sort(c, compare));
  Future<Object?> raise() => host.run(
    (c) =>
        host.isJava
            ? c.call('java.lang.Integer', 'parseInt', ['x'])
            : host.list(c, []).call('objectAtIndex:', [9]),
  );

  test('an exception that callbacks let through arrives as itself', () async {
    final error = await expectFailure(() => sort(() => sort(raise)), ErrorCode.nativeException);
    expect(
      error.native?.className,
      host.isJava ? 'java.lang.NumberFormatException' : 'NSRangeException',
    );
    expectContains(
      '${error.native?.supertypes}',
      host.isJava ? 'IllegalArgumentException' : 'NSException',
    );
  });

  test('a callback throws a native exception by throwing its handle', () async {
    final exception = await host.run<NativeHandle>(
      (c) =>
          host.isJava
              ? c.newJavaObjectFromConstructor('java.lang.IllegalStateException', ['mine'])
              : c.call('NSException', 'exceptionWithName:reason:userInfo:', ['Mine', 'mine', null]),
    );
    final error = await expectFailure(() => sort(() => throw exception), ErrorCode.nativeException);
    expect('${error.native}', host.isJava ? 'java.lang.IllegalStateException: mine' : 'Mine: mine');
    exception.release();
  });
}
