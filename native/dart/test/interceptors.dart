import 'package:farcall/farcall.dart';
import 'package:farcall/src/wire/protocol.dart';

import 'support/expect.dart';
import 'support/fake_executor.dart';
import 'support/host.dart';
import 'support/runner.dart';

final class Answering extends Interceptor {
  Answering(this._answer);

  final Object? Function(InterceptedRequest request) _answer;

  @override
  ({Object? result}) onRequest(InterceptedRequest request) => (result: _answer(request));
}

final class _Broken extends Interceptor {
  @override
  void onResult(InterceptedRequest request, Object? result, double durationMs) => throw 'broken';
}

void interceptors() {
  final lines = <String>[];
  final log = logging((line) => lines.add(line.replaceFirst(RegExp(r' \([\d.]+ ms\)$'), ' (t)')));
  beforeEach(lines.clear);

  test('an interceptor answers offline, and the log shows it on one line', () async {
    final connection = await Connection.open(
      offline('objc'),
      interceptors: [
        log,
        Answering((_) async => {'a': 1.0}),
      ],
    );
    expect(await connection.run((c) => c.call('A', 'b').call('c:d:', ['\n\x1b', 2])), {'a': 1.0});
    expect(lines, [r'farcall #1 → [A b]; [… c:"\n\u001b" d:2]', 'farcall #1 ← {"a": 1.0} (t)']);
  });

  test('what no interceptor answers offline fails', () async {
    final connection = await Connection.open(offline('java'), interceptors: [log]);
    await expectFailure(
      () => connection.run((c) => c.lookup('a').call('m')),
      ErrorCode.hostUnavailable,
    );
    expect(lines.first, 'farcall #1 → a; a.m()');
    expectContains(lines.last, '#1 ✗ HOST_UNAVAILABLE');
    await expectFailure(
      () => connection.stream<void>((_, _) => () {}).toList(),
      ErrorCode.hostUnavailable,
    );
    expectContains(lines.last, '#2 ✗ HOST_UNAVAILABLE');
  });

  test('an interceptor stands in for a stream, or refuses it', () async {
    final answers = <Object?>[
      [1, 2],
      Future.value(Stream.fromIterable([3])),
    ];
    final answering = Answering(
      (_) =>
          answers.isEmpty ? throw const FarcallError(ErrorCode.denied, 'No.') : answers.removeAt(0),
    );
    final connection = await Connection.open(offline('java'), interceptors: [log, answering]);
    Future<List<int>> read() => connection.stream<int>((_, _) => () {}).toList();
    expect(
      [await read(), await read()],
      [
        [1, 2],
        [3],
      ],
    );
    await expectFailure(read, ErrorCode.denied);
    expect(lines.sublist(0, 4), [
      'farcall #1 → listen()',
      'farcall #1 ← event 1 (t)',
      'farcall #1 ← event 2 (t)',
      'farcall #1 ← null (t)',
    ]);
    expect(lines.sublist(7), ['farcall #3 → listen()', 'farcall #3 ✗ DENIED No. (t)']);
  });

  test('a callback is an event', () async {
    final executor = FakeExecutor();
    final connection = await Connection.open(executor, interceptors: [log]);
    connection.expose('a', {'on': (_) {}}).ignore();
    executor.say([Incoming.call, 1, 1, 'on', false, true, 5]);
    await eventually(() => lines, ['farcall callback on [5] (t)']);
  });

  test('one that fails while watching disturbs no call', () async {
    final errors = <Object>[];
    final connection = await Connection.open(
      offline('java'),
      interceptors: [_Broken(), Answering((_) => 1)],
      onError: (error, _) => errors.add(error),
    );
    expect(
      [await connection.context().execute<int>(), errors],
      [
        1,
        ['broken'],
      ],
    );
  });
}
