// How Dart's own syntax meets Java's.
import 'package:farcall/farcall.dart';

import '../support/expect.dart';
import '../support/runner.dart';
import 'support.dart';

void syntax(LiveHost host) {
  test('calling a class constructs, and a capitalized method is still a method', () async {
    final java = host.java;
    final entry = java.util.AbstractMap.SimpleEntry;
    expect(await java.util.AbstractMap.SimpleEntry('a', 1).getKey(), 'a');
    expect(await entry('b', 1).getKey(), 'b');
    expect(await java.lang.Math.IEEEremainder(7, 4), -1.0);
    expect(await java.util.Date.UTC(70, 0, 1, 0, 0, 1), 1000);
    expect(await java.lang.Class.forName('java.io.File').$new('c').getName(), 'c');
    await expectFailure(() => java.util.Nothing(), ErrorCode.classNotFound, 'java.util.Nothing');
  });

  test('a callback can construct a nested class for the first time', () async {
    final java = host.java;
    final made = java.util.Optional
        .of(1)
        .map((n) => java.util.AbstractMap.SimpleImmutableEntry(n, 2));
    expect(await made.get().getValue(), 2);
  });

  test('a name that Dart keeps takes a dollar', () async {
    final java = host.java;
    expect(await java.lang.String('a').$hashCode(), 97);
    expect(await java.lang.String.$class.getName(), 'java.lang.String');
    expect(await java.lang.System.$in.getClass().getSimpleName(), 'BufferedInputStream');
    expect(await java.util.Optional.of('f').map(java.io.File.$new).get().getName(), 'f');
    expect(await java.lang.Integer.toString(255, 16), 'ff');
  });

  test('call, timeout and whenComplete are native when Dart could not mean them', () async {
    final java = host.java;
    final task = java.util.concurrent.Executors.callable(host.$.lambda(() => null), 'done');
    expect(await task.call(), 'done');
    final builder = java.net.http.HttpRequest.newBuilder(java.net.URI('http://example.invalid'));
    final request = builder.timeout(java.time.Duration.ofSeconds(3)).build();
    expect(await request.timeout().get().getSeconds(), 3);
    final seen = <Object?>[];
    await java.util.concurrent.CompletableFuture
        .completedFuture(1)
        .whenComplete((value, error) => seen.add(value));
    expect(seen, [1]);
  });

  test('a chain is a Future', () async {
    final math = host.java.lang.Math;
    expect(await math.abs(-1).then((n) => n + 1), 2);
    expect(await math.abs(-1).timeout(const Duration(minutes: 1)), 1);
    expect(await math.nothing().catchError((error) => error.code), ErrorCode.memberNotFound);
    expect(await Future.wait<dynamic>([math.abs(-1), math.abs(-2)]), [1, 2]);
    await expectFailure(() => math.abs(-1).$.execute<String>(), ErrorCode.badArgument, 'gave int');
  });

  test('fields, elements and names as text', () async {
    final java = host.java;
    final point = java.awt.Point(1, 2);
    final before = point.x;
    point.x = 3;
    point['y'] = 4;
    expect([await point.x, await point['y']], [3, 4]);
    final list = java.util.ArrayList(['a', 'b']);
    list[0] = list[1];
    expect(await list.$.copy(), ['b', 'b']);
    expect(await host.native['java']['lang']['Math']['max'](1, 2), 2);
    expect(await host.$.lookup('java.io.File').$.construct(['a']).getName(), 'a');
    // A field is read when it is first used.
    expect(await before, 3);
  });

  test('what would silently be something else throws', () async {
    final size = host.java.util.ArrayList().size();
    final file = await host.java.io.File('a');
    await expectFailure(() => '$size', ErrorCode.badArgument, 'await it first');
    await expectFailure(() => file.toString(), ErrorCode.badArgument, r'$toString()');
    await expectFailure(() => size + 1, ErrorCode.badArgument, 'no operator +');
    await expectFailure(() => size == 0, ErrorCode.badArgument, 'has not been awaited');
    await expectFailure(
      () => host.run<void>((c) => host.echo(c, file)),
      ErrorCode.badArgument,
      r'$.handle()',
    );
  });

  test('a recorded function cannot be async, leak its chains, or test in Dart', () async {
    final ($, list) = (host.$, host.java.util.List.of('a'));
    await expectFailure(() => $.lambda((a) async => a), ErrorCode.invalidGraph, 'cannot be async');
    dynamic leaked;
    expect(await list.$.each((item) => leaked = item.length()), [1]);
    await expectFailure(() => leaked.foo(), ErrorCode.invalidGraph, 'used outside it');
    await expectFailure(
      () => $.repeat(() => list.get(0) == null, () => 1),
      ErrorCode.badArgument,
      'gave false',
    );
  });

  test('a type test takes data and errors, and is loud about what it cannot know', () async {
    final java = host.java;
    expect(
      [
        for (final value in ['a', 1, 1 << 40, null]) java.lang.Integer.$.isInstance(value),
      ],
      [false, true, false, false],
    );
    final error = await expectFailure(() => java.net.URI('a b'), ErrorCode.nativeException);
    expect(java.lang.Exception.$.isInstance(error), true);
    await expectFailure(
      () => java.io.File.$.isInstance(java.io.File('a')),
      ErrorCode.badArgument,
      'not been awaited',
    );
    expect(java.io.Fiel.$.isInstance('a'), false);
    await expectFailure(() => host.$.settled(), ErrorCode.classNotFound, 'java.io.Fiel');
    await expectFailure(() => java.io.Fiel.$.isInstance('a'), ErrorCode.classNotFound);
  });

  test(
    'DateTime.now() is an Instant exactly, and elsewhere the error says what to write',
    () async {
      final (java, now) = (host.java, DateTime.utc(2024, 1, 2, 3, 4, 5, 6, 7));
      expect(await java.time.Instant.EPOCH.compareTo(now), -1);
      expect(await java.time.LocalTime.ofInstant(now, java.time.ZoneOffset.UTC).getNano(), 6007000);
      await expectFailure(
        () => java.util.Calendar.getInstance().setTime(now),
        null,
        'copyWith(microsecond: 0)',
      );
    },
  );
}
