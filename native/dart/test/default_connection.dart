import 'package:farcall/farcall.dart';

import 'interceptors.dart';
import 'support/expect.dart';
import 'support/runner.dart';

/// Answers each context with its own calls.
Future<Connection> _mirror() =>
    Connection.open(offline('java'), interceptors: [Answering((request) => request.calls.join())]);

void defaultConnection() {
  afterEach(() => Farcall.opener = Farcall.defaultConnection = null);

  test('with no default connection, execute says how to get one', () async {
    await expectFailure(JavaContext().execute, ErrorCode.disconnected, 'launch()');
  });

  test('the opener runs once, and contexts go as and when they were executed', () async {
    var openings = 0;
    Farcall.opener = () {
      openings++;
      return _mirror();
    };
    final context = JavaContext()..lookup('a');
    final order = <String>[];
    final first = context.execute<String>().then(order.add);
    final second = (context..lookup('b')).execute<String>().then(order.add);
    await Future.wait([first, second]);
    expect(await Farcall.traversingNative(null, (c) => c.lookup('c')), 'c');
    expect(
      [order, openings],
      [
        ['a', 'ab'],
        1,
      ],
    );
  });

  test('the opener runs again after it fails, and after its connection closes', () async {
    Farcall.opener = () => throw const FarcallError(ErrorCode.hostUnavailable, 'Not yet.');
    await expectFailure(JavaContext().execute, ErrorCode.hostUnavailable);
    Farcall.opener = _mirror;
    await (await Farcall.connection).close();
    expect((await Farcall.connection).isClosed, false);
  });

  test('a context or a builder for another platform is an error', () async {
    Farcall.defaultConnection = await _mirror();
    await expectFailure(ObjCContext().execute, ErrorCode.unsupportedPlatform);
    await expectFailure(
      () => Farcall.traversingNative((_) {}, null),
      ErrorCode.unsupportedPlatform,
    );
  });
}
