// What the client sends and does beyond the first release, against an executor played by hand.
import 'dart:convert';
import 'dart:typed_data';

import 'package:farcall/farcall.dart';
import 'package:farcall/src/wire/features.dart';
import 'package:farcall/src/wire/protocol.dart';

import 'support/expect.dart';
import 'support/fake_executor.dart';
import 'support/runner.dart';

Future<(FakeExecutor, Connection)> _open({
  bool isReleased = false,
  List<String>? warnings,
  int? silenceTimeoutMs,
}) async {
  final features = [for (final feature in Feature.values) feature.name];
  final executor = FakeExecutor([...welcome, if (!isReleased) features]..[2] = 'objc');
  final connection = await Connection.open(
    executor,
    onWarning: warnings?.add,
    silenceTimeoutMs: silenceTimeoutMs,
  );
  onTestFinished(connection.close);
  return (executor, connection);
}

const _a = [Tag.nativeClass, 'A'];

/// For each way to record something new: the feature that it needs, and its last step on the wire.
final _steps = <(String, void Function(NativeContext c, NativeObject a), List<Wire>)>[
  ('live', (_, a) => a.construct([1]), [1, _a, 1]),
  (
    'elements',
    (_, a) => a.set(1, a.get(0)),
    [
      3,
      _a,
      1,
      [Tag.slot, 0],
    ],
  ),
  ('references', (_, a) => a.reference('m'), [13, _a, 'm', false]),
  (
    'recorded',
    (c, _) => c.lambda((x, y) => y),
    [
      9,
      [Tag.slot, 2],
    ],
  ),
  ('recorded', (c, a) => c.repeat(() => a, () => 1), [9, 1]),
  ('recorded', (c, a) => c.notify(a, [1]), [18, _a, 1]),
  (
    'subclasses',
    (c, _) => c.subclassWithSelf('A', {}, [2]),
    [
      21,
      'A',
      1,
      [Tag.map],
      2,
    ],
  ),
  ('subclasses', (_, a) => a.invokeSuper(method: 'm'), [22, _a, 'm']),
  ('pointers', (c, _) => c.out('int', 0), [23, 'int', 0]),
  (
    'pointers',
    (c, _) => c.cFunction('int f(int)').call([1]),
    [
      25,
      [Tag.slot, 0],
      1,
    ],
  ),
  (
    'pointers',
    (_, dynamic a) => a.call([], signature: 'void (^)()'),
    [
      25,
      [Tag.cast, 'void (^)()', _a],
    ],
  ),
];

void features() {
  test('each new step is sent in its form, also after a trip through JSON', () async {
    final (executor, connection) = await _open();
    for (final (_, record, wire) in _steps) {
      final c = connection.context();
      record(c, c.classFromString('A'));
      for (final context in [c, ObjCContext.fromJSON(jsonDecode(jsonEncode(c)))]) {
        connection.execute<void>(context).ignore();
        expect((executor.received.last[2] as List<Wire>).last, wire);
      }
    }
  });

  test('a missing feature is named, and nothing is sent', () async {
    final (executor, connection) = await _open(isReleased: true);
    final stated = {'tick:': cast('void (int)', (_) {})};
    for (final (feature, ask) in <(String, Object? Function())>[
      for (final (feature, record, _) in _steps)
        (
          feature,
          () => connection.traversingNative<void>((c) => record(c, c.classFromString('A')), null),
        ),
      ('signatures', () => connection.expose('a', stated)),
      ('live', () => connection.context().execute<void>(live: true)),
      ('abandon', connection.abandon),
      ('details', () => connection.describe('A', details: true)),
    ]) {
      await expectFailure(ask, ErrorCode.versionMismatch, '"$feature"');
    }
    expect([connection.features, executor.received], [[], []]);
  });

  test('a typed list stays one array in the JSON form, and a lambda has its own', () async {
    final (executor, connection) = await _open();
    final list = bytes([1]);
    final c = ObjCContext();
    c.classFromString('A').invoke(method: 'm', args: [list, c.lambda(() => list), list]);
    connection.execute<void>(ObjCContext.fromJSON(c.toJSON())).ignore();
    expect(executor.received.last[2], [
      [16, 0],
      [
        9,
        [Tag.shared, 0, list],
      ],
      [
        0,
        _a,
        'm',
        [Tag.shared, 1, list],
        [Tag.slot, 1],
        [Tag.shared, 1],
      ],
    ]);
  });

  test('a change that does not fit its buffer ends the connection', () async {
    for (final change in [
      [
        0,
        1,
        [7, Uint8List(8)],
      ],
      [
        0,
        1 << 62,
        [7, Uint8List(4)],
      ],
      [0, 0, Uint8List(4)],
      [1, 0, Uint8List(4)],
    ]) {
      final (executor, connection) = await _open();
      final result = (connection.context()..out('T', Int32List(2))).execute<void>();
      executor
        ..say([Incoming.written, 1, change])
        ..say([Incoming.result, 1, null]);
      await expectFailure(() => result, ErrorCode.disconnected, 'protocol');
    }
  });

  test("a callback's error is a warning only if no call fails with it", () async {
    for (final isHeard in [true, false]) {
      final warnings = <String>[];
      final (executor, connection) = await _open(warnings: warnings);
      (connection.context()..notify(() => throw StateError('typo'))).execute<void>().ignore();
      executor.say([Incoming.call, 1, 1, null, true, true]);
      await settle();
      executor.say(
        isHeard
            ? [Incoming.error, 1, 'NATIVE_EXCEPTION', 0, 'Bad state: typo', null]
            : [Incoming.result, 1, null],
      );
      await connection.close();
      expect(warnings.map((it) => it.endsWith('StateError: Bad state: typo')).toList(), [
        if (!isHeard) true,
      ]);
    }
  });

  test('an executor that answers no ping is dropped, if that was asked for', () async {
    final (executor, connection) = await _open(silenceTimeoutMs: 20);
    expectContains((await connection.closed).message, 'has not answered for 20 ms');
    expect(executor.received, [
      [Outgoing.query, 1, 'stats', false],
    ]);
  });

  test("a handle's class name cannot steer a terminal", () async {
    final (executor, connection) = await _open();
    final result = connection.context().execute<NativeHandle>();
    executor.say([
      Incoming.result,
      1,
      [Tag.handle, 1, 'A\x1b[2J'],
    ]);
    expect('${await result}', r'<A\u001b[2J #1>');
  });
}
