// The twins of test/natural/java-scripts.test.ts, under the same names.
import 'dart:async';
import 'dart:typed_data';

import 'package:farcall/farcall.dart';

import '../support/expect.dart';
import '../support/host.dart';
import '../support/runner.dart';
import 'support.dart';

void javaScripts(LiveHost host) {
  void script(String name, Object? expected, FutureOr<Object?> Function(dynamic java) run) =>
      test(name, () async => expect(await run(host.java), expected));

  script('a buffer that Java fills', bytes([1, 0, 3]), (java) async {
    final b = Uint8List(3);
    await java.io.ByteArrayInputStream(bytes([1, 0, 3])).read(b);
    return b;
  });

  script('a buffer in a context', bytes([115, 213, 26, 187]), (_) async {
    final b = Uint8List(4);
    await host.run<void>(
      (c) => c.newJavaObjectFromConstructor('java.util.Random', [1]).call('nextBytes', [b]),
    );
    return b;
  });

  script('a list that Java sorts', [1, 2, 3], (java) async {
    final l = [3, 1, 2];
    await java.util.Collections.sort(l);
    return l;
  });

  script(
    'a callback changes its argument',
    {
      'a': [1],
    },
    (java) async {
      final m = java.util.TreeMap();
      m.put('a', java.util.ArrayList());
      await m.forEach((k, v) => v.add(1));
      return m.$.copy();
    },
  );

  script('a callback returns its argument', 'java.util.TreeSet', (java) {
    final m = java.util.HashMap();
    m.put('a', java.util.TreeSet([1]));
    return m.compute('a', (k, v) => v).getClass().getName();
  });

  script('an enum in a callback', 1, (java) {
    final month = java.time.Month;
    return java.util.Arrays
        .stream(month.values())
        .filter((m) => java.util.EnumSet.of(month.MAY).contains(m))
        .count();
  });

  script('decimals in a callback', '3.30', (java) {
    final decimal = java.math.BigDecimal;
    return java.util.stream.Stream
        .of(decimal('1.10'), decimal('2.20'))
        .reduce((a, b) => a.add(b))
        .get()
        .$toString();
  });

  script('a Long key in a callback', 'one', (java) {
    final m = java.util.Map.of(BigInt.one, 'one');
    return m.keySet().stream().map((k) => m.get(k)).findFirst().get();
  });

  script('a callback uses a variable of the same expression', 'one', (java) {
    final m = java.util.Map.of('a', 'one');
    return m.keySet().stream().map((k) => m.get(k)).findFirst().get();
  });

  script('an exception passes through a callback', 'java.lang.NumberFormatException', (java) {
    final future = java.util.concurrent.CompletableFuture.supplyAsync(
      () => java.lang.Integer.parseInt('x'),
    );
    return future.handle((v, e) => e.getCause().getClass().getName()).$.awaited();
  });

  test('a callback throws a Java exception', () async {
    final java = host.java;
    final mapped = java.util.Optional.of(1).map((_) => throw java.lang.IllegalStateException('no'));
    final error = await expectFailure(() => mapped, ErrorCode.nativeException);
    expect(error.native?.className, 'java.lang.IllegalStateException');
  });

  script('the thrown object', 1, (java) async {
    try {
      return await java.net.URI('a b');
    } on FarcallError catch (error) {
      return error.thrown.getIndex();
    }
  });

  script('await using closes', 'hello', (java) async {
    final s = java.io.StringWriter();
    await java.io.BufferedWriter(s).$.using((w) => w.write('hello'));
    return s.$toString();
  });

  script(
    'for await',
    ['a', 'b'],
    (java) async => [
      await for (final part in java.nio.file.Path.of('a/b').$.elements()) await part.$toString(),
    ],
  );

  script('an index', 'b', (java) => java.lang.String('a,b').split(',')[1]);

  script('instanceof', [true, true, false], (java) async {
    final f = await java.io.File('a');
    return [
      for (final type in [java.io.File, java.lang.Comparable, java.lang.String])
        type.$.isInstance(f),
    ];
  });

  script(
    'a method reference',
    [1, 2],
    (java) =>
        java.util.stream.Stream.of('1', '2').map(java.lang.Integer.parseInt).toList().$.copy(),
  );

  script(
    'a Date for an Instant',
    1500,
    (java) => java.util.Date.from(DateTime.fromMillisecondsSinceEpoch(1500)).getTime(),
  );

  script('a context does not overtake a natural call', 1, (java) async {
    final l = java.util.ArrayList();
    final NativeHandle handle = await l.$.handle();
    final x = java.lang.Math.abs(-1);
    await null;
    l.add(x);
    final size = host.run<int>((c) => c.use(handle).call('size'));
    handle.release();
    return size;
  });

  script('a function for an abstract class', 'ran', (java) async {
    final done = Completer<String>();
    void run() => done.complete('ran');
    await java.util.Timer(true).schedule(run, 1);
    return done.future.whenComplete(() => host.connection.release(run));
  });

  script('extends, with super', '[A, B]', (java) async {
    final l = host.$.subclassWithSelf(java.util.ArrayList, {
      'add': (self, String s) => self.$super.add(s.toUpperCase()),
    });
    await java.util.Collections.addAll(l, 'a', 'b');
    return l.$toString();
  });

  script('a protected method, and this', '{b=2, c=3}', (java) async {
    final methods = {'removeEldestEntry': (self) async => await self.size() > 2};
    final m = host.$.subclassWithSelf(java.util.LinkedHashMap, methods, [4, 0.75, true]);
    await m.put('a', 1);
    await m.put('b', 2);
    await m.put('c', 3);
    return m.$toString();
  });

  const generic = 'java.lang.ThreadLocal<java.util.List<java.lang.Long>>';
  script(
    'type arguments are recorded',
    generic,
    (_) => host.$.subclass(generic, {}).getClass().getGenericSuperclass().getTypeName(),
  );

  test('a final class', () async {
    await expectFailure(() => host.$.subclass(host.java.lang.String, {}), ErrorCode.badArgument);
  });

  script('a recorded comparator', ['a', 'bb', 'ccc'], (java) {
    final l = java.util.ArrayList(['ccc', 'a', 'bb']);
    l.sort(host.$.lambda((a, b) => java.lang.Integer.compare(a.length(), b.length())));
    return l.$.copy();
  });

  script('a cursor in one trip', ['A', 'B', 'C'], (java) {
    final t = java.util.StringTokenizer('a b c');
    return host.$.repeat(() => t.hasMoreTokens(), () => t.nextToken().toUpperCase());
  });
}
