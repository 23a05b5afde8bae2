// A Flutter app that performs steps by name. It starts as Flutter starts one: the registrant first.
import 'dart:isolate';

import 'package:farcall_example/main.dart' as example;
import 'package:farcall_flutter/farcall_flutter.dart';
import 'package:flutter/services.dart';
import 'package:flutter/src/engine.dart';
import 'package:flutter/widgets.dart';
import 'package:manual/main.dart' as manual;

import 'steps.dart';

const _channel = BasicMessageChannel('rogue', BinaryCodec());

final _steps = <String, Future<Object?> Function()>{
  ...steps,
  'example': () => example.main().then((_) => null),
  'manual': () => manual.main().then((_) => null),
  'hasBinding': () async => hasBinding,
  'inBackgroundIsolate': () => Isolate.run(_callFromNewIsolate),
  // These break Flutter's rules, to show that the doubles notice.
  'handleWithoutBinding': () async => _setHandler(),
  'handleInBackgroundIsolate': () => Isolate.run(_setHandler),
  'handleLate': () async {
    WidgetsFlutterBinding.ensureInitialized();
    final seen = <int>[];
    _channel.setMessageHandler((data) async {
      seen.add(data!.getUint8(0));
      return data;
    });
    return Future(() => seen);
  },
};

Null _setHandler() {
  _channel.setMessageHandler(null);
}

Future<Object?> _callFromNewIsolate() {
  FarcallPlugin.registerWith(); // As DartPluginRegistrant.ensureInitialized() does.
  return _outcome(JavaContext().execute);
}

Future<Object?> _outcome(Future<Object?> Function() step) async {
  try {
    return await step();
  } on FarcallError catch (error) {
    return {'code': error.code, 'message': error.message};
  } catch (error) {
    return {'thrown': '$error'};
  }
}

void main() {
  startEngine((step) async => note({step: await _outcome(_steps[step]!)}));
  FarcallPlugin.registerWith();
}
