// The twins of test/natural/objc-scripts.test.ts, under the same names, and Objective-C's syntax.
import 'dart:async';
import 'dart:typed_data';

import 'package:farcall/io.dart';

import '../support/expect.dart';
import '../support/runner.dart';
import 'support.dart';

void objcScripts(LiveHost host) {
  void script(String name, Object? expected, FutureOr<Object?> Function(dynamic native) run) =>
      test(name, () async => expect(await run(host.native), expected));

  script('a callback changes its argument', {'k': 'v'}, (native) async {
    final d = native.NSMutableDictionary.dictionary();
    await native.NSArray.arrayWithObject(d).enumerateObjectsUsingBlock((x) {
      x.setObject$forKey('v', 'k');
    });
    return d.$.copy();
  });

  script('for await, and a subscript', ['a', 'b', 'b'], (native) async {
    final a = native.NSArray.arrayWithArray(['a', 'b']);
    return [await for (final x in a.$.elements()) x, await a[1]];
  });

  script('an out-pointer', 42, (native) {
    final n = native.$.out('int');
    native.NSScanner.scannerWithString('42x').scanInt(n);
    return n;
  });

  script('bytes with a zero, both ways', bytes([1, 0, 2]), (native) async {
    final b = Uint8List(3);
    final s = native.NSInputStream.inputStreamWithData(
      native.NSData.dataWithBytes$length(bytes([1, 0, 2]), 3),
    );
    s.open();
    await s.read$maxLength(b, 3);
    return b;
  });

  test('a length past its buffer', () async {
    await expectFailure(
      () => host.native.NSData.dataWithBytes$length(bytes([1]), 4096),
      ErrorCode.badArgument,
    );
  });

  script(
    'a C function with a stated signature',
    '{location=1, length=2}',
    (native) =>
        native.$.cFunction('NSString *NSStringFromRange(NSRange)')({'location': 1, 'length': 2}),
  );

  test('target and action, where the main thread cannot wait', () async {
    final connection = await launch('objc', mainThreadWaitMs: 0);
    onTestFinished(connection.close);
    final done = Completer<String>();
    final target = {'fire:': () => done.complete('fired')};
    await live(connection).NSTimer
        .scheduledTimerWithTimeInterval$target$selector$userInfo$repeats(
          0.01,
          target,
          'fire:',
          null,
          false,
        )
        .$
        .execute(thread: Thread.main);
    expect(await done.future, 'fired');
  });

  script('extends, with super', 'mine:1', (native) {
    final mine = native.$.subclassWithSelf(native.NSObject, {
      'description': (self) async => 'mine:${await self.$super.isEqual(self) == true ? 1 : 0}',
    });
    return native.NSString.stringWithFormat('%@', mine);
  });

  script('a selector has a dollar for each colon, or is given as text', ['a', 'b', 'c'], (native) {
    final list = native.NSMutableArray();
    list.addObject('c');
    list.insertObject$atIndex('b', 0);
    list['insertObject:atIndex:']('a', 0);
    return list.$.copy();
  });

  script(
    'new and class take a dollar',
    true,
    (native) => native.NSObject.$new().isKindOfClass(native.NSObject.$class()),
  );

  script('a message to nil gives nil, even in a later round trip', null, (native) async {
    final nothing = native.NSDictionary.dictionary().objectForKey('a');
    await nothing;
    return nothing.length;
  });

  test('alloc is sent with its initialiser, once', () async {
    final allocated = host.native.NSMutableString.alloc();
    await host.$.settled();
    expect(await allocated.initWithString('a').$.copy(), 'a');
    await expectFailure(() => allocated.init(), ErrorCode.badArgument, 'used once');
  });

  test('what Objective-C has no syntax for says what to write', () async {
    final native = host.native;
    await expectFailure(() => native.NSString('a'), ErrorCode.badArgument, 'alloc().initWith');
    await expectFailure(
      () => native.NSMutableArray().insertObject('a', atIndex: 0),
      ErrorCode.badArgument,
      r'insertObject$atIndex',
    );
  });
}
