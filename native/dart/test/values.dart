import 'dart:typed_data';

import 'package:farcall/farcall.dart';

import 'support/arbitrary.dart';
import 'support/expect.dart';
import 'support/host.dart';
import 'support/runner.dart';

void values(Host host) {
  Future<T> echo<T>(Object? value) => host.run((c) => host.echo(c, value));

  test('any value comes back as it went', () async {
    final arbitrary = Arbitrary(isJava: host.isJava);
    for (var round = 0; round < 500; round++) {
      final value = arbitrary.value();
      expect(await echo(value), value);
    }
  });

  test("every type of Flutter's StandardMessageCodec crosses", () async {
    final plain = [
      null,
      true,
      2,
      1 << 40,
      2.0,
      '\ufeffa',
      bytes([255]),
      [1],
      {1: 'a'},
    ];
    expect(await echo(plain), plain);
    final packed = [Int32List(1), Int64List(1), Float32List(1), Float64List(1)];
    expect(
      await echo(packed),
      host.isJava
          ? packed
          : [
            [0],
            [0],
            [0.0],
            [0.0],
          ],
    );
  });

  test('an integer is an int if it can be, and else a BigInt', () async {
    final top = BigInt.two.pow(63);
    expect(await echo([-top, top - BigInt.one, top]), [-top.toInt() - 1, top.toInt(), top]);
  });

  test('megabytes cross both ways', () async {
    final data = Uint8List(5 << 20)..[4 << 20] = 7;
    final copy = await echo<Uint8List>(data);
    expect([copy.length, copy.indexOf(7)], [data.length, 4 << 20]);
  });

  test('a result takes the type that is asked for, or says why not', () async {
    final List<String> names = await echo(['a']);
    final Map<String, int> counts = await echo({'a': 1});
    final List<Map<String, dynamic>> rows = await echo([
      {'a': null},
    ]);
    expect(
      [names, counts, rows],
      [
        ['a'],
        {'a': 1},
        [
          {'a': null},
        ],
      ],
    );
    await expectFailure(() => echo<double>(1), ErrorCode.badArgument, 'gave int where double');
    await expectFailure(() => echo<List<int>>([1, 'a']), ErrorCode.badArgument, 'List<int>');
  });

  if (!host.isJava) return;

  test('int, BigInt and double choose different overloads', () async {
    final values = [2, BigInt.two, 1 << 31, 2.0];
    final types = await host.run<List<String>>((c) {
      c.returnVar = [
        for (final value in values) host.echo(c, value).call('getClass').call('getSimpleName'),
      ];
    });
    expect(types, ['Integer', 'Long', 'Long', 'Double']);
    expect(await host.run((c) => c.call('java.lang.String', 'valueOf', [2.0])), '2.0');
  });

  test('a map with the keys 1 and 1.0 is an error', () async {
    await expectFailure(
      () => host.run((c) => c.call('java.util.Map', 'of', [1, 'a', 1.0, 'b'])),
      ErrorCode.badArgument,
      'Two keys',
    );
  });
}
