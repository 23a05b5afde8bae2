// The Dart side of cross-client.test.ts. It reads JSON on stdin, and answers on stdout.
import 'dart:convert';
import 'dart:io';
import 'dart:typed_data';

import 'package:farcall/io.dart';

Future<void> main(List<String> args) async {
  final input = jsonDecode(await utf8.decodeStream(stdin));
  final output = switch (args) {
    ['record', 'java'] => _javaChain(),
    ['record', 'objc'] => _objcChain(),
    ['rewrite'] => (input as List<Object?>).map(_rewrite).toList(),
    ['run', final platform] => await _run(platform, input),
    _ => throw ArgumentError.value(args),
  };
  print(jsonEncode(output));
}

final _data = [
  null,
  true,
  7,
  1 << 60,
  0.5,
  -0.0,
  1e21,
  double.nan,
  '\ufeff🌍',
  Uint8List.fromList([1, 255]),
  DateTime.utc(2026),
  {'_objectId': 'x'},
  {1: 'a'},
];

NativeContext _javaChain() {
  final c = JavaContext();
  final list = c.newJavaObjectFromConstructor('java.util.ArrayList', [
    ['a', 'bc'],
  ]);
  final point = c.newNativeObjectFromJSON({'x': list.invoke(method: 'size')}, 'java.awt.Point');
  point.set('y', 4);
  final string = c.classFromString('java.lang.String');
  return c
    ..returnVar = {
      'lengths': list.each((item) => item.invoke(method: 'length')),
      'y': point.get('y'),
      'long': string.invoke(method: 'valueOf', args: [BigInt.two]),
      'cast': string.invoke(method: 'valueOf', args: [cast('double', 2)]),
      'max': c.lookup('java.lang.Integer.MAX_VALUE'),
      'data': [
        ..._data,
        '\ud800',
        Int64List.fromList([-1]),
        Float32List.fromList([0.5]),
      ],
    };
}

NativeContext _objcChain() {
  final c = ObjCContext();
  final array = c
      .classFromString('NSArray')
      .invoke(
        method: 'arrayWithArray:',
        args: [
          ['a', 'bc'],
        ],
      );
  return c
    ..returnVar = {
      'lengths': array.each((item) => item.invoke(method: 'length')),
      'joined': array.invoke(method: 'componentsJoinedByString:', args: [c.lookup('NSFileSize')]),
      'data': _data,
    };
}

Object? _rewrite(Object? json) {
  try {
    return JavaContext.fromJSON(json);
  } on FarcallError catch (error) {
    return '${error.code}: ${error.message}';
  }
}

/// The result goes back as the `returnVar` of a graph, which is how JSON can hold it.
Future<NativeContext> _run(String platform, Object? json) async {
  final connection = await launch(platform);
  final context = platform == 'java' ? JavaContext.fromJSON(json) : ObjCContext.fromJSON(json);
  final result = await context.execute<Object?>().whenComplete(connection.close);
  return JavaContext()..returnVar = result;
}
