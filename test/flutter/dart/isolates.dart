// Steps that call from background isolates.
import 'dart:async';
import 'dart:isolate';

import 'package:farcall_flutter/farcall_flutter.dart';

import 'steps.dart';

late Isolate _subscriber;

final isolateSteps = <String, Future<Object?> Function()>{
  'withoutRoot': () => Isolate.run(() async => await native.$.exposed('probe').isMain()),
  'inIsolates': () => Future.wait([for (final name in _portable) _run(RootIsolate.current, name)]),
  'subscribeInIsolate': () async {
    final ready = ReceivePort();
    _subscriber = await Isolate.spawn(_subscribe, (RootIsolate.current, ready.sendPort));
    return ready.first;
  },
  'killIsolate': () async {
    _subscriber.kill(priority: Isolate.immediate);
    return null;
  },
};

const _portable = ['dna', 'applyElsewhere', 'handles', 'closeAndCall'];

Future<Object?> _run(RootIsolate root, String step) => Isolate.run(() {
  root.use();
  return steps[step]!();
});

Future<void> _subscribe((RootIsolate, SendPort) message) async {
  final (root, ready) = message;
  root.use();
  ready.send(await steps['subscribe']!());
}
