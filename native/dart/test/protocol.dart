import 'package:farcall/farcall.dart';
import 'package:farcall/src/wire/protocol.dart';

import 'support/expect.dart';
import 'support/fake_executor.dart';
import 'support/host.dart';
import 'support/runner.dart';

const _handle = [Tag.handle, 7, 'A'];

void protocol() {
  test('a failed handshake says why, and closes the transport', () async {
    final cases = {
      FakeExecutor([Incoming.welcome, 2]): (ErrorCode.versionMismatch, 'version 2'),
      FakeExecutor([Incoming.error, 0, 'UNAUTHORIZED', null, 'Wrong.', null]): (
        ErrorCode.unauthorized,
        'Wrong.',
      ),
      FakeExecutor([Incoming.result, 1, null]): (ErrorCode.hostUnavailable, 'out of turn'),
      FakeExecutor(null): (ErrorCode.hostUnavailable, 'within 5 ms'),
    };
    for (final MapEntry(key: executor, value: (code, text)) in cases.entries) {
      await expectFailure(() => Connection.open(executor, handshakeTimeoutMs: 5), code, text);
      expect(executor.closings, 1);
    }
  });

  test('options are checked', () async {
    await expectFailure(
      () => Connection.open(FakeExecutor(), limits: const Limits(depth: 0)),
      ErrorCode.badArgument,
      'limits.depth',
    );
    final (_, connection) = await openFake();
    await expectFailure(
      () => connection.context().execute(timeoutMs: -1),
      ErrorCode.badArgument,
      'timeoutMs',
    );
    await expectFailure(
      () => connection.stream<void>((_, _) => () {}, buffer: 0),
      ErrorCode.badArgument,
      'buffer',
    );
    await expectFailure(
      () => connection.stream<void>((_, _) async {}),
      ErrorCode.badArgument,
      'at once',
    );
    await expectFailure(() => connection.expose('name', 1), ErrorCode.badArgument, 'got int');
    await expectFailure(
      () => connection.execute(ObjCContext()),
      ErrorCode.unsupportedPlatform,
      'Objective-C',
    );
    await expectFailure(
      () => connection.context<ObjCContext>(),
      ErrorCode.unsupportedPlatform,
      'ObjCContext',
    );
  });

  test('the end of the transport fails what is pending, and all that comes later', () async {
    final (executor, connection) = await openFake();
    final pending = connection.stats();
    executor.receiver.closed('Gone.');
    await expectFailure(() => pending, ErrorCode.disconnected, 'Gone.');
    await expectFailure(connection.stats, ErrorCode.disconnected, 'Gone.');
    await connection.close();
    expect(
      [(await connection.closed).message, connection.isClosed, executor.closings],
      ['Gone.', true, 1],
    );
  });

  test('the handles in a reply that comes too late are released', () async {
    final (executor, connection) = await openFake();
    await expectFailure(() => connection.context().execute(timeoutMs: 0), ErrorCode.timeout);
    executor.say([
      Incoming.result,
      1,
      [Tag.list, _handle],
    ]);
    expect(executor.received.skip(1).toList(), [
      [Outgoing.cancel, 1],
      [Outgoing.release, 7],
    ]);
  });

  test('keys that Dart would merge are an error that leaves no handle', () async {
    for (final (a, b) in [(1, 1.0), (0.0, -0.0), (1, 1)]) {
      final (executor, connection) = await openFake();
      final result = connection.context().execute<Object?>();
      executor.say([
        Incoming.result,
        1,
        [Tag.map, a, null, b, _handle],
      ]);
      await expectFailure(() => result, ErrorCode.badArgument, 'Two keys');
      expect(executor.received.last, [Outgoing.release, 7]);
    }
  });

  test('an error whose details Dart cannot hold is still that error', () async {
    final (executor, connection) = await openFake();
    final events = connection.stream<void>((_, _) => () {}).toList();
    final native = [
      'NSError',
      null,
      '',
      null,
      [Tag.map, 1, null, 1.0, null],
    ];
    executor.say([Incoming.error, 1, 'NATIVE_EXCEPTION', null, 'It failed.', native]);
    expect(
      (await expectFailure(() => events, ErrorCode.nativeException)).native?.className,
      'NSError',
    );
  });

  test('a callback lives until it is forgotten as often as it was sent', () async {
    final (executor, connection) = await openFake();
    int callback() => 5;
    for (final padding in ['', 'x' * (1 << 20), '']) {
      connection.run((c) => c.returnVar = [callback, padding]).ignore();
    }
    Future<Object?> answerAfterForgetting() async {
      executor
        ..say([Incoming.forget, 1, 1])
        ..say([Incoming.call, 1, 1, null, false, false]);
      await settle();
      return executor.received.last.first;
    }

    expect(await answerAfterForgetting(), Outgoing.returned);
    expect(await answerAfterForgetting(), Outgoing.thrown);
  });

  test('the handles in arguments that a callback does not take are released', () async {
    final (executor, connection) = await openFake();
    connection.expose('f', (int first) => first).ignore();
    executor.say([Incoming.call, 1, 1, null, false, false, 5, _handle]);
    await settle();
    expect(executor.received.skip(1).toList(), [
      [Outgoing.release, 7],
      [Outgoing.returned, 1, 5],
    ]);
  });

  test('the error of a callback that nobody waits for goes to onError', () async {
    final errors = <Object>[];
    final (executor, connection) = await openFake(errors: errors);
    connection.expose('f', () async => throw 'boom').ignore();
    executor.say([Incoming.call, 0, 1, null, false, true]);
    await settle();
    expect(
      [errors, executor.received.length],
      [
        ['boom'],
        1,
      ],
    );
  });

  test("a callback's zone tells which call its contexts belong to", () async {
    final (executor, connection) = await openFake();
    connection.expose('f', () async {
      await settle();
      await connection.context().execute<void>();
    }).ignore();
    executor
      ..say([Incoming.call, 5, 1, null, false, true])
      ..say([Incoming.call, 6, 1, null, false, true]);
    connection.context().execute<void>().ignore();
    await eventually(() => [for (final run in executor.received.skip(1)) run[5]], [0, 5, 6]);
  });

  test('a paused stream asks for nothing, and a cancelled one frees what it holds', () async {
    final (executor, connection) = await openFake();
    final events = <Object?>[];
    final listener = connection.stream<Object?>((_, _) => () {}).listen(null);
    listener.onData((event) {
      events.add(event);
      listener.pause();
    });
    executor.say([Incoming.events, 1, 0, 'a']);
    await settle();
    expect(executor.received.skip(1).toList(), [
      [Outgoing.pull, 1],
    ]);
    listener.resume();
    await settle();
    executor.say([Incoming.events, 1, 0, 'b', _handle]);
    await settle();
    final cancelled = listener.cancel();
    executor.say([Incoming.result, 1, null]);
    await cancelled;
    expect(events, ['a', 'b']);
    expect(executor.received.skip(2).toList(), [
      [Outgoing.pull, 1],
      [Outgoing.release, 7],
      [Outgoing.cancel, 1],
    ]);
  });
}
