import 'package:flutter/material.dart';

import 'device.dart';

Future<void> main() async {
  final system = await systemName();
  final status = StreamBuilder(
    stream: batteryLevels(),
    builder:
        (_, level) => Text('$system\nBattery: ${level.hasData ? '${level.data}%' : 'unknown'}'),
  );
  runApp(MaterialApp(home: Scaffold(body: Center(child: status))));
}
