import 'dart:typed_data';

import 'package:farcall/farcall.dart';
import 'package:farcall/src/wire/pack.dart';
import 'package:farcall/src/wire/protocol.dart';
import 'package:farcall/src/wire/unpack.dart';

const welcome = [Incoming.welcome, 1, 'java', 'fake', 1 << 20, 128, 1000];

/// An executor that a test plays by hand, for what a real one never does or cannot be made to.
final class FakeExecutor implements Transport {
  FakeExecutor([this._greeting = welcome]);

  final List<Wire>? _greeting;
  late final Receiver receiver;

  /// The messages after the hello.
  final received = <List<Wire>>[];
  int closings = 0;

  void say(List<Wire> message) => receiver.message(pack(message));

  @override
  void open(Receiver receiver) => this.receiver = receiver;

  @override
  void send(Uint8List bytes) {
    final message = unpack(bytes) as List<Wire>;
    if (message.first != Outgoing.hello) return received.add(message);
    if (_greeting case final greeting?) say(greeting);
  }

  @override
  void close() => closings++;
}

Future<(FakeExecutor, Connection)> openFake({List<Object>? errors}) async {
  final executor = FakeExecutor();
  return (executor, await Connection.open(executor, onError: (error, _) => errors!.add(error)));
}

/// Lets all that is already under way finish.
Future<void> settle() => Future.delayed(Duration.zero);
