import 'package:farcall/io.dart';

import 'expect.dart';
import 'runner.dart';

const Stats nothing = (handles: 0, callbacks: 0, streams: 0);

/// One host for the suite. A test that leaves anything behind in it fails.
Host useHost(String platform, [Host? custom]) {
  final host = custom ?? Host(platform);
  beforeEach(() async => host._connection ??= await host.launchWithFixtures());
  afterEach(() async {
    try {
      if (await host.connection.stats() == nothing) return;
      await eventually(() => host.connection.stats(collect: true), nothing);
    } catch (_) {
      // Start afresh, so that only the test which leaked fails.
      await host._connection?.close();
      host._connection = null;
      rethrow;
    }
  });
  afterAll(() => host._connection?.close());
  return host;
}

/// A platform, and the same few operations on each.
base class Host {
  Host(this.platform);

  final String platform;
  Connection? _connection;

  Connection get connection => _connection!;
  bool get isJava => platform == 'java';

  Future<Connection> launchWithFixtures() =>
      isJava
          ? launch('java', classpath: ['build/fixtures/java'])
          : launch('objc', libraries: ['build/fixtures/objc/libfixtures.so']);

  Future<T> run<T>(void Function(NativeContext c) record) => connection.run(record);

  /// Gives its argument back.
  NativeObject echo(NativeContext c, Object? value) =>
      isJava
          ? c.call('java.util.Collections', 'singletonList', [value]).call('get', [0])
          : list(c, [value]).call('objectAtIndex:', [0]);

  NativeObject newObject(NativeContext c) =>
      isJava ? c.newJavaObjectFromConstructor('java.lang.Object') : c.call('NSObject', 'new');

  NativeObject list(NativeContext c, List<Object?> items) =>
      isJava
          ? c.newJavaObjectFromConstructor('java.util.ArrayList', [items])
          : c.call('NSMutableArray', 'arrayWithArray:', [items]);

  NativeObject add(NativeObject list, Object? item) =>
      list.call(isJava ? 'add' : 'addObject:', [item]);

  /// Sorts [2, 1], which calls [compare] once.
  NativeObject sort(NativeContext c, Function compare) {
    final numbers = list(c, [2, 1]);
    if (!isJava) return numbers.call('sortedArrayUsingComparator:', [compare]);
    numbers.call('sort', [compare]);
    return numbers.call('toArray');
  }

  NativeObject pid(NativeContext c) =>
      isJava
          ? c.call('java.lang.ProcessHandle', 'current').call('pid')
          : c.call('NSProcessInfo', 'processInfo').call('processIdentifier');
}

extension Running on Connection {
  /// Records in a fresh context and executes it.
  Future<T> run<T>(void Function(NativeContext c) record) {
    final c = context();
    record(c);
    return c.execute();
  }
}

extension StaticCalls on NativeContext {
  NativeObject call(String name, String method, [List<Object?>? args]) =>
      classFromString(name).call(method, args);
}

extension Calls on NativeObject {
  NativeObject call(String method, [List<Object?>? args]) => invoke(method: method, args: args);
}
