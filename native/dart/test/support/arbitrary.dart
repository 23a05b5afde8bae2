import 'dart:math';
import 'dart:typed_data';

const _awkward = [
  '\x00',
  '\ufeff',
  '\ufffd',
  '🌍',
  'e\u0301',
  '\r\n',
  '_objectId',
  '_farcall',
  '7',
  'x',
];

/// Values that favour the edges. The same ones on every run.
final class Arbitrary {
  /// Objective-C has no big integers, packed arrays or unpaired surrogates, and Java no
  /// microseconds.
  Arbitrary({required this.isJava});

  final bool isJava;
  final random = Random(20260101);

  T oneOf<T>(List<T> choices) => choices[random.nextInt(choices.length)];

  List<T> some<T>(T Function() make) => List.generate(random.nextInt(5), (_) => make());

  int integer() =>
      random.nextBool()
          ? oneOf([1, -1]) * (1 << random.nextInt(64)) + random.nextInt(3) - 1
          : _bits() >> random.nextInt(64);

  double float() =>
      random.nextBool()
          ? oneOf([
            0.0,
            -0.0,
            2.0,
            1e21,
            double.nan,
            double.infinity,
            double.minPositive,
            double.maxFinite,
          ])
          : (ByteData(8)..setInt64(0, _bits())).getFloat64(0);

  String string() =>
      some(
        () => oneOf([
          ..._awkward,
          'long' * 70,
          if (isJava) ...['\ud800', '\udc00'],
        ]),
      ).join();

  DateTime date() => DateTime.fromMicrosecondsSinceEpoch(
    isJava ? (_bits() >> 12) * 1000 : _bits() >> 12,
    isUtc: true,
  );

  Object? value([int depth = 3]) =>
      oneOf<Object? Function()>([
        () => oneOf([null, true, false]),
        integer,
        float,
        string,
        date,
        () => Uint8List.fromList(some(integer)),
        if (isJava) ...[
          () => (BigInt.from(integer() | 1) << 64) + BigInt.from(random.nextInt(9)),
          () => Int32List.fromList(some(integer)),
          () => Int64List.fromList(some(integer)),
          () => Float32List.fromList(some(float)),
          () => Float64List.fromList(some(float)),
        ],
        if (depth > 0) ...[
          () => some(() => value(depth - 1)),
          () => {for (final key in some(string)) key: value(depth - 1)},
          () => {for (final key in some(integer)) key: value(depth - 1)},
        ],
      ])();

  int _bits() => random.nextInt(1 << 32) << 32 | random.nextInt(1 << 32);
}
