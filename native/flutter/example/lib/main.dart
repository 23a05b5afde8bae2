import 'package:flutter/material.dart';

import 'device.dart';

Future<void> main() async {
  final (:system, :battery) = await readDevice();
  final text = '$system\nBattery: ${battery == null ? 'unknown' : '$battery%'}';
  runApp(MaterialApp(home: Scaffold(body: Center(child: Text(text)))));
}
