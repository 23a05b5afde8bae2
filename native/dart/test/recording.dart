import 'dart:convert';
import 'dart:typed_data';

import 'package:farcall/farcall.dart';

import 'support/arbitrary.dart';
import 'support/expect.dart';
import 'support/fake_executor.dart';
import 'support/host.dart';
import 'support/runner.dart';

Object? _jsonOf(Object? value) => (JavaContext()..returnVar = value).toJSON()['returnVar'];

void recording() {
  test('arguments are copied when they are recorded', () {
    final (list, data) = ([1], bytes([1]));
    final c = JavaContext()..returnVar = [list, data];
    list[0] = data[0] = 2;
    expect(c.toJSON()['returnVar'], [
      [1],
      {'_farcall': 'Uint8Array', 'value': 'AQ=='},
    ]);
  });

  test('a view of a typed list is only its own part', () {
    final view = Int32List.sublistView(Int32List.fromList([1, 2, 3]), 1, 2);
    expect(_jsonOf(view), {'_farcall': 'Int32Array', 'value': 'AgAAAA=='});
  });

  test('a node cannot become a string, or go to another context', () async {
    final node = JavaContext().call('A', 'm', [1.0, 'x']);
    await expectFailure(() => '$node', ErrorCode.badArgument, 'A.m(1.0, "x") has no value');
    await expectFailure(
      () => JavaContext().call('B', 'm', [
        {
          'deep': [node],
        },
      ]),
      ErrorCode.invalidGraph,
      'another context',
    );
  });

  test("a loop's nodes stay in it, and a body that throws leaves no steps", () async {
    final c = JavaContext();
    late NativeObject escaped;
    c.lookup('a').each((item) => escaped = item);
    await expectFailure(() => escaped.call('m'), ErrorCode.invalidGraph, 'outside');
    final before = c.toJSON();
    await expectFailure(
      () => c.classFromString('A').each((item) => [item.call('m'), Object()]),
      ErrorCode.badArgument,
    );
    expect(c.toJSON(), before);
  });

  test('what has no native counterpart is refused, with what to do', () async {
    final advice = {
      {1}: 'toList()',
      Future.value(1): 'Await it',
      Thread.main: 'its name',
      ByteData(1): 'Uint8List',
      (1, 2): 'Pass a Map',
      DateTime.utc(9000, 1, 1, 0, 0, 0, 0, 1): 'microseconds',
    };
    for (final MapEntry(key: value, value: text) in advice.entries) {
      await expectFailure(() => _jsonOf([value]), ErrorCode.badArgument, text);
    }
    await expectFailure(
      () => JavaContext().call('A', 'm', bytes([1])),
      ErrorCode.badArgument,
      'Write [value]',
    );
    await expectFailure(() => JavaContext().call('A', ''), ErrorCode.badArgument, 'a method');
    await expectFailure(
      () => ObjCContext().newJavaObjectFromConstructor('A'),
      ErrorCode.unsupportedPlatform,
      'alloc',
    );
  });

  test('nesting ends at the limit, and so do a cycle and a shared tree', () async {
    Object? nest(int depth) => depth == 0 ? 0 : [nest(depth - 1)];
    expect(_jsonOf(nest(128)), nest(128));
    await expectFailure(() => _jsonOf(nest(129)), ErrorCode.limitExceeded, '128 deep');
    final cycle = <Object?>[];
    await expectFailure(() => _jsonOf(cycle..add(cycle)), ErrorCode.limitExceeded, 'itself');
    var tree = <Object?>[];
    for (var level = 0; level < 60; level++) {
      tree = [tree, tree];
    }
    await expectFailure(() => _jsonOf(tree), ErrorCode.limitExceeded, 'messageBytes');
  });

  test('a whole double is tagged, and a plain 2.0 in a file is the whole number', () {
    expect(_jsonOf([2, 2.0, 2.5]), [
      2,
      {'_farcall': 'double', 'value': '2'},
      2.5,
    ]);
    final read = JavaContext.fromJSON(
      jsonDecode('{"_invocationNodes": [], "returnVar": [2.0, -0.0, 9007199254740993]}'),
    );
    expect(read.returnVar, [2, -0.0, 9007199254740993]);
  });

  test(
    'a function has no JSON form',
    () => expectFailure(() => _jsonOf(print), ErrorCode.badArgument, 'no JSON form'),
  );

  test('any value is the same JSON after a trip through text', () {
    for (final arbitrary in [Arbitrary(isJava: true), Arbitrary(isJava: false)]) {
      for (var round = 0; round < 300; round++) {
        final text = jsonEncode(JavaContext()..call('A', 'm', [arbitrary.value()]));
        expect(jsonEncode(JavaContext.fromJSON(jsonDecode(text))), text);
      }
    }
  });

  test('a graph over a limit is not sent', () async {
    final (executor, connection) = await openFake();
    await expectFailure(
      () => connection.run((c) => c.returnVar = Uint8List(1 << 20)),
      ErrorCode.limitExceeded,
      'messageBytes',
    );
    await expectFailure(
      () => connection.run((c) => List.generate(1001, (_) => c.completion())),
      ErrorCode.limitExceeded,
      '1001 steps',
    );
    expect(executor.received, []);
  });
}
