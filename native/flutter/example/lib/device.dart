import 'package:farcall_flutter/farcall_flutter.dart';
import 'package:flutter/foundation.dart' show TargetPlatform, defaultTargetPlatform;

/// The battery's charge is in percent, and null where it is not known.
typedef Device = ({String system, int? battery});

/// Each of these takes one round trip.
Future<Device> readDevice() => switch (defaultTargetPlatform) {
  TargetPlatform.android => _readAndroid(),
  TargetPlatform.iOS => _readIOS(),
  _ => _readMacOS(),
};

Future<Device> _readAndroid() async {
  final ctx = JavaContext();
  final manager = ctx
      .exposed('context')
      .invoke(method: 'getSystemService', args: ['batterymanager']);
  final capacity = ctx.lookup('android.os.BatteryManager.BATTERY_PROPERTY_CAPACITY');
  ctx.returnVar = [
    ctx.lookup('android.os.Build.VERSION.RELEASE'),
    manager.invoke(method: 'getIntProperty', args: [capacity]),
  ];
  final [version as String, percent as int] = await ctx.execute<List<Object?>>();
  return (system: 'Android $version', battery: percent < 0 ? null : percent);
}

Future<Device> _readIOS() async {
  final ctx = ObjCContext();
  final device = ctx.classFromString('UIDevice').invoke(method: 'currentDevice');
  device.set('batteryMonitoringEnabled', true);
  ctx.returnVar = [device.get('systemVersion'), device.get('batteryLevel')];
  final [version as String, level as double] = await ctx.execute<List<Object?>>();
  return (system: 'iOS $version', battery: level < 0 ? null : (level * 100).round());
}

/// macOS tells its battery's level through C functions only.
Future<Device> _readMacOS() async {
  final ctx = ObjCContext();
  final process = ctx.classFromString('NSProcessInfo').invoke(method: 'processInfo');
  process.get('operatingSystemVersionString');
  return (system: 'macOS ${await ctx.execute<String>()}', battery: null);
}
