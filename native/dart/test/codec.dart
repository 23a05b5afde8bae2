import 'dart:io';
import 'dart:math';
import 'dart:typed_data';

import 'package:farcall/farcall.dart';
import 'package:farcall/src/wire/frames.dart';
import 'package:farcall/src/wire/pack.dart';
import 'package:farcall/src/wire/protocol.dart';
import 'package:farcall/src/wire/unpack.dart';

import 'support/arbitrary.dart';
import 'support/expect.dart';
import 'support/fake_executor.dart';
import 'support/host.dart';
import 'support/runner.dart';

String _refusal(List<int> message) {
  try {
    return 'accepted as ${unpack(bytes(message))}';
  } on ProtocolError catch (error) {
    return error.message;
  }
}

int _setting(String name, int fallback) => int.parse(Platform.environment[name] ?? '$fallback');

void codec() {
  test('values of every width survive MessagePack', () {
    final arbitrary = Arbitrary(isJava: false);
    final values = [
      for (var round = 0; round < 1000; round++)
        [arbitrary.integer(), arbitrary.float(), arbitrary.string()],
      for (final n in [0, 15, 16, 31, 32, 255, 256, 65535, 65536])
        ['x' * n, Uint8List(n), List.filled(n, null)],
    ];
    expect(unpack(pack(values)), values);
    expect(
      pack([-33, 128, 1.0]),
      bytes([0x93, 0xd0, 0xdf, 0xcc, 0x80, 0xcb, 0x3f, 0xf0, 0, 0, 0, 0, 0, 0]),
    );
    expect(unpack(bytes([0xcf, ...List.filled(8, 0xff)])), BigInt.two.pow(64) - BigInt.one);
  });

  test('a count that claims gigabytes is refused, however often it is nested', () {
    const huge = [0xff, 0xff, 0xff, 0xff];
    for (final format in [0xc6, 0xdb, 0xdd]) {
      expectContains(_refusal([format, ...huge, 0]), 'ends too soon');
    }
    expectContains(
      _refusal([
        for (var level = 0; level < 1000; level++) ...[0xdd, ...huge],
      ]),
      'ends too soon',
    );
    expectContains(_refusal(List.filled(100000, 0x91)), 'too deep');
  });

  test('what the protocol does not use is refused', () {
    expectContains(_refusal([0x80]), '0x80');
    expectContains(_refusal([0xc0, 0xc0]), 'follow the end');
    expectContains(_refusal([0xa3, 0xed, 0xa0, 0x80]), 'not UTF-8');
  });

  test('a damaged message gives a result or a FarcallError, and nothing else', () async {
    final random = Random(_setting('FARCALL_FUZZ_SEED', 1));
    final value = [
      1,
      'k',
      [
        0,
        [3, '1'],
        [
          5,
          bytes([0, 0xd8]),
        ],
        [6, 1.5],
        [8, Uint8List(8)],
        [11, 1, 'A'],
      ],
    ];
    final native = [
      'E',
      'm',
      'stack',
      ['F', null, '', null, null],
      value,
    ];
    final messages = [
      [Incoming.result, 1, value],
      [Incoming.error, 1, 'DENIED', 0, 'no', native],
      [
        Incoming.trace,
        1,
        [0, 'm', 'T', 5, 1],
      ],
      [Incoming.call, 1, 1, null, true, false, value],
      [Incoming.events, 1, 0, value],
    ];
    final rounds = _setting('FARCALL_FUZZ_RUNS', 3000);
    var results = 0;
    for (var round = 0; round < rounds; round++) {
      final damaged = pack(messages[round % messages.length]);
      for (var hits = random.nextInt(3); hits >= 0; hits--) {
        damaged[random.nextInt(damaged.length)] = random.nextInt(random.nextBool() ? 20 : 256);
      }
      final (executor, connection) = await openFake(errors: []);
      final context = connection.context()..call('A', 'm', [(Object? it) => it]);
      final outcome = context
          .execute<Object?>(trace: (_) {})
          .then(
            (_) => results++,
            onError: (Object error) => error is FarcallError ? 0 : throw error,
          );
      executor.receiver.message(damaged);
      await connection.close();
      await outcome;
    }
    expect(results > 0, true);
  });

  test('frames are whole wherever the stream is cut', () {
    final random = Random(2);
    final messages = [
      for (final n in [0, 1, 300, 0, 5, 70000, 2]) Uint8List(n)..fillRange(0, n, n),
    ];
    final stream = bytes([
      for (final message in messages) ...[...frameHeader(message.length), ...message],
    ]);
    for (final longest in [1, 7, 500, 100000]) {
      final received = <Uint8List>[];
      final reader = FrameReader(limit: () => 70000, onMessage: received.add);
      for (var at = 0; at < stream.length;) {
        reader.push(stream.sublist(at, at = min(stream.length, at + 1 + random.nextInt(longest))));
      }
      expect([received, reader.isPartial], [messages, false]);
    }
  });

  test('a frame over the limit is refused at its header', () async {
    final reader = FrameReader(limit: () => 10, onMessage: (_) {});
    await expectFailure(() => reader..push([0xff, 0xff, 0xff, 0xff]), ErrorCode.limitExceeded);
  });
}
