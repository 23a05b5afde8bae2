import 'package:farcall/farcall.dart';

import 'support/expect.dart';
import 'support/host.dart';
import 'support/runner.dart';

void callbacks(Host host) {
  Future<Object?> sort(Function compare) => host.run((c) => host.sort(c, compare));

  test('a callback may be typed, untyped or async', () async {
    expect(await sort((int a, int b) => a.compareTo(b)), [1, 2]);
    expect(await sort((a, b) async => b - a), [2, 1]);
  });

  test('a callback gets as many arguments as it takes', () async {
    final seen = <Object?>[];
    await sort(() => (seen..add('none')).length * 0);
    await sort((int a, [int? b, String c = 'default']) => (seen..add([a + b!, c])).length * 0);
    expect(seen, [
      'none',
      [3, 'default'],
    ]);
  });

  if (!host.isJava) {
    test('a void block may stop an enumeration, and whatever else it returns is ignored', () async {
      final seen = <int>{};
      Object visit(int n) => n == 2 ? {'stop': true} : (seen..add(n));
      await host.run((c) => host.list(c, [1, 2, 3]).call('enumerateObjectsUsingBlock:', [visit]));
      expect(seen.toList(), [1]);
    });
  }

  test('a callback that does not fit its arguments says so', () async {
    await expectFailure(
      () => sort((String a, int b) => 0),
      ErrorCode.nativeException,
      '(String, int) => int was called with (int, int)',
    );
    await expectFailure(() => sort((a, b, c) => 0), null, 'was called with (int, int)');
  });

  test('what a callback throws becomes a native exception', () async {
    await expectFailure(
      () => sort((a, b) => throw StateError('boom \ud800')),
      ErrorCode.nativeException,
      'boom',
    );
    await expectFailure(() => sort((a, b) => {1}), ErrorCode.nativeException, 'Cannot send Set');
  });

  test('callbacks call back in, to any depth', () async {
    var deepest = 0;
    Future<void> descend(int depth) => sort((a, b) async {
      deepest = depth;
      if (depth < 20) await descend(depth + 1);
      return 0;
    });
    await descend(1);
    expect(deepest, 20);
  });

  test('a map of functions is an object with those methods', () async {
    final seen = <Object?>[];
    final listener =
        host.isJava
            ? {
              'onStart': () => seen.add('start'),
              'onItem': (String name, int size) => seen.add(name),
            }
            : {
              'parserDidStartDocument:': () => seen.add('start'),
              'parser:foundCharacters:':
                  (NativeHandle parser, String text) => seen.add((parser..release(), text).$2),
            };
    await host.run<void>((c) {
      if (host.isJava) {
        c.call('fixtures.Events', 'play', [listener]);
        return;
      }
      final parser = c.call('NSXMLParser', 'alloc').call('initWithData:', [
        bytes('<x>a</x>'.codeUnits),
      ]);
      parser
        ..call('setDelegate:', [listener])
        ..call('parse');
    });
    expect(seen, ['start', 'a']);
    host.connection.release(listener);
  });

  if (!host.isJava) return;

  test('equal tear-offs are one native object, until it is released', () async {
    final seen = <Object?>[];
    final NativeHandle events = await host.run(
      (c) => c.newJavaObjectFromConstructor('fixtures.Events'),
    );
    Future<Object?> call(String method, Object? arg) =>
        host.run((c) => c.use(events).call(method, [arg]));
    await call('add', seen.add);
    await call('fire', 1);
    expect(await call('remove', seen.add), true);
    await call('add', seen.add);
    host.connection.release(seen.add);
    await call('fire', 2);
    expect(seen, [1]);
    events.release();
  });

  test('a callback on another thread runs its contexts there', () async {
    Future<int> threadId() =>
        host.run((c) => c.call('java.lang.Thread', 'currentThread').call('getId'));
    final inner = await host.run<int>(
      (c) => c.call('java.util.concurrent.CompletableFuture', 'supplyAsync', [threadId]).awaited(),
    );
    expect(inner == await threadId(), false);
  });

  test('native code calls what Dart exposes', () async {
    Future<Object?> greet() =>
        host.run((c) => c.call('fixtures.Events', 'greet', ['greeter', 'Java']));
    await host.connection.expose('greeter', {'greet': (String name) => 'Hello, $name'});
    expect(await greet(), 'Hello, Java');
    await host.connection.expose('greeter', null);
    await expectFailure(greet, null, 'greeter');
  });
}
