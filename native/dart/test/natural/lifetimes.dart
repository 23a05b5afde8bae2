// Natural calls from before a connection opens until it closes.
import 'package:farcall/io.dart';

import '../support/expect.dart';
import '../support/host.dart';
import '../support/runner.dart';

void lifetimes() {
  afterEach(() async {
    await Farcall.defaultConnection?.close();
    Farcall.opener = Farcall.defaultConnection = null;
  });

  test('defaultLive opens the connection, keeps the order, and opens it again', () async {
    final system = defaultLive('java').java.lang.System;
    Farcall.defaultConnection = null;
    await expectFailure(() => system.nanoTime(), ErrorCode.disconnected, 'launch()');
    Farcall.opener = () => launch('java');
    system.setProperty('farcall.a', 'b');
    expect(
      await (JavaContext()..call('java.lang.System', 'getProperty', ['farcall.a'])).execute(),
      'b',
    );
    final properties = await system.getProperties();
    expect(
      await live(await Farcall.connection).java.util.HashMap(properties).get('farcall.a'),
      'b',
    );
    await expectFailure(() => defaultLive('objc').NSObject(), ErrorCode.unsupportedPlatform);
    await Farcall.defaultConnection?.close();
    expect(await system.getProperty('farcall.a'), null);
    await expectFailure(() => properties.size(), ErrorCode.disconnected);
  });

  test('an opener may make natural calls itself', () async {
    Farcall.opener = () async {
      final connection = await launch('java');
      await live(connection).java.lang.System.setProperty('farcall.a', 'b');
      return connection;
    };
    final java = defaultLive('java').java;
    final properties = await java.lang.System.getProperties();
    expect(await java.util.HashMap(properties).get('farcall.a'), 'b');
    await Farcall.defaultConnection?.close();
    expect(await java.lang.System.getProperty('farcall.a'), 'b');
  });

  test('close waits for the calls that nobody awaited', () async {
    final connection = await launch('java');
    final seen = <Object?>[];
    // A JVM's first callback is slow, and close waits only so long.
    await live(connection).java.util.List.of(0).forEach((_) {});
    live(connection).java.util.List.of(1).forEach(seen.add);
    await connection.close();
    expect(seen, [1]);
  });

  for (final platform in ['java', 'objc']) {
    test('$platform: a loop that keeps nothing runs flat', () async {
      final connection = await launch(
        platform,
        jvmArgs: platform == 'java' ? ['-Xmx256m'] : const [],
      );
      onTestFinished(connection.close);
      final native = live(connection);
      dynamic size() =>
          platform == 'java'
              ? native.java.nio.ByteBuffer.allocate(1 << 20).capacity()
              : native.NSMutableData.dataWithLength(1 << 20).length();
      final stored = size();
      for (var round = 0; round < 600; round++) {
        await size();
        // Each round takes two handles.
        if (round % 20 == 0) expect((await connection.stats()).handles < 500, true);
      }
      expect(await stored, 1 << 20);
    });
  }
}
