// Recorded functions, loops and subclasses, as Dart records them. The vectors hold the rest.
import 'dart:async';

import 'package:farcall/farcall.dart';

import 'support/expect.dart';
import 'support/host.dart';
import 'support/runner.dart';

void nativeFunctions(Host host) {
  test('a recorded comparator sorts, and notifies without waiting', () async {
    final heard = Completer<int>();
    final sorted = await host.run<Object?>((c) {
      final compare = c.lambda((NativeObject a, NativeObject b) {
        c.notify((int x, int y) => heard.complete(x + y), [a, b]);
        return a.call(host.isJava ? 'compareTo' : 'compare:', [b]);
      });
      final list = host.list(c, [2, 1]);
      final result = list.call(host.isJava ? 'sort' : 'sortedArrayUsingComparator:', [compare]);
      c.returnVar = host.isJava ? list : result;
    });
    expect(
      [sorted, await heard.future],
      [
        [1, 2],
        3,
      ],
    );
  });

  test('elements are read and set by index', () async {
    final list = await host.run<Object?>((c) {
      final list = c.returnVar = host.list(c, ['a', 'b']);
      list.set(0, list.get(1));
    });
    expect(list, ['b', 'b']);
  });

  if (!host.isJava) return;

  test('repeat reads a cursor in one trip', () async {
    final words = await host.run<Object?>((c) {
      final tokens = c.newJavaObjectFromConstructor('java.util.StringTokenizer', ['a b c']);
      c.repeat(
        () => tokens.call('hasMoreTokens'),
        () => tokens.call('nextToken').call('toUpperCase'),
      );
    });
    expect(words, ['A', 'B', 'C']);
  });

  test('a method reference runs natively, and a Class constructs', () async {
    final list = await host.run<Object?>((c) {
      final parse = c.classFromString('java.lang.Integer').reference('parseInt');
      final numbers = host.list(c, ['1', '2']).call('stream').call('map', [parse]).call('toList');
      c.call('java.lang.Class', 'forName', ['java.util.LinkedList']).construct([numbers]);
    });
    expect(list, [1, 2]);
  });

  test('a function stands for an abstract class', () async {
    final ran = Completer<String>();
    final timer = await host.run<NativeHandle>((c) {
      final timer = c.returnVar = c.newJavaObjectFromConstructor('java.util.Timer', [true]);
      timer.call('schedule', [() => ran.complete('ran'), 1]);
    });
    expect(await ran.future, 'ran');
    await host.run<void>((c) => c.use(timer).call('cancel'));
    timer.release();
  });

  test('a subclass reaches super', () async {
    Future<bool> add(NativeHandle self, String text) => host
        .run<bool>((c) => c.use(self).invokeSuper(method: 'add', args: [text.toUpperCase()]))
        .whenComplete(self.release);
    final text = await host.run<String>((c) {
      final list = c.subclassWithSelf('java.util.ArrayList', {'add': add});
      c.call('java.util.Collections', 'addAll', [list, 'a', 'b']);
      list.call('toString');
    });
    expect(text, '[A, B]');
  });

  test('a subclass overrides a protected method, and reaches this', () async {
    Future<bool> isFull(NativeHandle self) async =>
        await host.run<int>((c) => c.use(self).call('size')).whenComplete(self.release) > 2;
    final text = await host.run<String>((c) {
      final args = [4, cast('float', 0.75), true];
      final map = c.subclassWithSelf('java.util.LinkedHashMap', {
        'removeEldestEntry': isFull,
      }, args);
      for (final (index, key) in ['a', 'b', 'c'].indexed) {
        map.call('put', [key, index + 1]);
      }
      map.call('toString');
    });
    expect(text, '{b=2, c=3}');
  });

  test('a subclass records its type arguments, and a final class has none', () async {
    const type = 'java.lang.ThreadLocal<java.util.List<java.lang.Long>>';
    expect(
      await host.run(
        (c) =>
            c.subclass(type, {}).call('getClass').call('getGenericSuperclass').call('getTypeName'),
      ),
      type,
    );
    await expectFailure(
      () => host.run((c) => c.subclass('java.lang.String', {})),
      ErrorCode.badArgument,
    );
  });
}
