import 'dart:async';
import 'dart:typed_data';

import 'package:farcall/farcall.dart';
import 'package:farcall/src/graph/value.dart';

/// Deep and strict: 2 is not 2.0, 0.0 is not -0.0, and a typed list is not a plain one.
void expect(Object? actual, Object? expected) {
  if (!same(actual, expected)) throw StateError('Expected $expected, but got $actual');
}

void expectContains(String? text, Pattern part) {
  if (text == null || !text.contains(part)) throw StateError('Expected "$part" in: $text');
}

bool same(Object? a, Object? b) => switch ((a, b)) {
  (final double a, final double b) => a.compareTo(b) == 0,
  (final num a, final num b) => a is int && b is int && a == b,
  (final List<Object?> a, final List<Object?> b) =>
    PackedType.of(a) == PackedType.of(b) &&
        a.length == b.length &&
        a.indexed.every((it) => same(it.$2, b[it.$1])),
  (final Map<Object?, Object?> a, final Map<Object?, Object?> b) =>
    a.length == b.length && a.keys.every((key) => b.containsKey(key) && same(a[key], b[key])),
  _ => a == b,
};

/// The error that [action] fails with, which must have this [code] and say [text].
Future<FarcallError> expectFailure(
  FutureOr<Object?> Function() action,
  String? code, [
  Pattern text = '',
]) async {
  final Object? result;
  try {
    result = await action();
  } on FarcallError catch (error) {
    if (code != null && error.code != code) throw StateError('Expected $code, but got $error');
    expectContains(error.message, text);
    return error;
  }
  throw StateError('Expected $code, but got the result $result');
}

/// Waits until [probe] gives [expected].
Future<void> eventually(FutureOr<Object?> Function() probe, Object? expected) async {
  final clock = Stopwatch()..start();
  while (!same(await probe(), expected)) {
    if (clock.elapsed > const Duration(seconds: 30)) return expect(await probe(), expected);
    await Future<void>.delayed(const Duration(milliseconds: 10));
  }
}

Uint8List bytes(List<int> values) => Uint8List.fromList(values);
