// A Flutter app that performs steps by name. It starts as Flutter starts one: the registrant first.
import 'dart:isolate';

import 'package:farcall_example/main.dart' as example;
import 'package:farcall_flutter/farcall_flutter.dart';
import 'package:flutter/services.dart';
import 'package:flutter/src/engine.dart';
import 'package:flutter/widgets.dart';
import 'package:manual/flutter-1.dart' as manual;
import 'package:manual/flutter-2.dart' as manual;
import 'package:manual/flutter-3.dart' as manual;
import 'package:manual/flutter-events-1.dart' as manual;

import 'events.dart';
import 'isolates.dart';
import 'steps.dart';

const _channel = BasicMessageChannel('rogue', BinaryCodec());

final _steps = <String, Future<Object?> Function()>{
  ...steps,
  ...isolateSteps,
  'example': () => example.main().then((_) => null),
  'manual': () => manual.main().then((_) => null),
  'manualStream': () => manual.batteryLevels().first,
  'manualIsolate': manual.releaseFromIsolate,
  'manualResult': manual.pickImage,
  'hasBinding': () async => hasBinding,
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

Future<Object?> _outcome(String line) async {
  final [name, ...words] = line.split(' ');
  try {
    return await (eventSteps.containsKey(name)
        ? eventSteps[name]!(words.join(' '))
        : _steps[name]!());
  } on FarcallError catch (error) {
    return {'code': error.code, 'message': error.message};
  } catch (error) {
    return {'thrown': '$error'};
  }
}

void main() {
  startEngine((step) async => note({step: await _outcome(step)}));
  FarcallPlugin.registerWith();
}
