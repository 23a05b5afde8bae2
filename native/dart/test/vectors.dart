// Runs the language-neutral vectors, which test/vectors/README.md describes.
import 'dart:convert';
import 'dart:io';

import 'package:farcall/farcall.dart';

import 'support/expect.dart';
import 'support/host.dart';
import 'support/runner.dart';

void vectors(Host host) {
  final files = Directory('test/vectors/${host.platform}').listSync().cast<File>().toList();
  for (final file in files..sort((a, b) => a.path.compareTo(b.path))) {
    for (final vector
        in (jsonDecode(file.readAsStringSync()) as List<Object?>).cast<Map<String, Object?>>()) {
      test('${file.uri.pathSegments.last}: ${vector['name']}', () async {
        final read = host.isJava ? JavaContext.fromJSON : ObjCContext.fromJSON;
        Future<Object?> run() => host.connection.execute(read(vector['graph']));
        if (vector['error'] case final Map<String, Object?> error) {
          final failure = await expectFailure(run, null);
          expectContains('${error['codes']}', failure.code);
          if (error['thrown'] case final thrown?) expect(failure.native?.className, thrown);
        } else {
          final json = (JavaContext()..returnVar = _asInJavaScript(await run())).toJSON();
          expect(json['returnVar'], vector['value']);
        }
      });
    }
  }
}

/// The vectors spell results as a client does that has one kind of number, and milliseconds.
Object? _asInJavaScript(Object? value) => switch (value) {
  double()
      when value.abs() < 9223372036854775808.0 && value.toInt().toDouble().compareTo(value) == 0 =>
    value.toInt(),
  DateTime() => value.add(const Duration(microseconds: 500)).copyWith(microsecond: 0),
  List<num>() => value,
  List<Object?>() => value.map(_asInJavaScript).toList(),
  Map<Object?, Object?>() => value.map(
    (key, item) => MapEntry(_asInJavaScript(key), _asInJavaScript(item)),
  ),
  _ => value,
};
