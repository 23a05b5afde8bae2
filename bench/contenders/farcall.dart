// farcall's Dart client. It speaks as worker.mjs does.
import 'dart:convert';
import 'dart:io';
import 'dart:typed_data';

import 'package:farcall/io.dart';

typedef Workload = ({void Function(JavaContext, int) record, Object Function(int) answer});

final mebibyte = Uint8List.fromList(List.generate(1 << 20, (i) => i % 251));

void build(JavaContext c, int calls) {
  var builder = c.newJavaObjectFromConstructor('java.lang.StringBuilder');
  for (var call = 2; call < calls; call++) {
    builder = builder.invoke(method: 'append', args: ['x']);
  }
  builder.invoke(method: 'toString');
}

final workloads = <String, Workload>{
  'one': (
    record: (c, i) => c.classFromString('java.lang.Math').invoke(method: 'max', args: [i, 7]),
    answer: (i) => i > 7 ? i : 7,
  ),
  'ten': (record: (c, _) => build(c, 10), answer: (_) => 'x' * 8),
  'thousand': (record: (c, _) => build(c, 1000), answer: (_) => 'x' * 998),
  'mebibyte': (
    record:
        (c, _) => c
            .classFromString('java.util.Arrays')
            .invoke(method: 'copyOf', args: [mebibyte, mebibyte.length]),
    answer: (_) => mebibyte,
  ),
};

Future<void> main() async {
  final connection = await launch('java');

  Future<double> time(String name, int count) async {
    final (:record, :answer) = workloads[name]!;
    final watch = Stopwatch()..start();
    Object? result;
    for (var i = 0; i < count; i++) {
      final context = connection.context() as JavaContext;
      record(context, i);
      result = await context.execute<Object?>();
    }
    final seconds = watch.elapsedMicroseconds / 1e6;
    if ('$result' != '${answer(count - 1)}') throw StateError('$name gave a wrong answer');
    return seconds;
  }

  await time('one', 1);
  print(jsonEncode([...workloads.keys]));
  await for (final line in stdin.transform(utf8.decoder).transform(const LineSplitter())) {
    final request = jsonDecode(line) as Map<String, Object?>;
    print(await time(request['workload']! as String, request['count']! as int));
  }
  await connection.close();
}
