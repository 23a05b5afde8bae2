import 'package:farcall_flutter/farcall_flutter.dart';
import 'package:flutter/foundation.dart' show TargetPlatform, defaultTargetPlatform;

Future<String> systemName() async => switch (defaultTargetPlatform) {
  TargetPlatform.android => 'Android ${await native.android.os.Build.VERSION.RELEASE}',
  TargetPlatform.iOS => 'iOS ${await native.UIDevice.currentDevice().systemVersion}',
  _ => 'macOS ${await native.NSProcessInfo.processInfo().operatingSystemVersionString}',
};

/// The battery's charge in percent, now and at each change. It is silent where that is not known.
Stream<int> batteryLevels() => switch (defaultTargetPlatform) {
  TargetPlatform.android => _onAndroid(),
  TargetPlatform.iOS => _onIOS(),
  _ => const Stream.empty(),
};

Stream<int> _onAndroid() => nativeEvents<List<int>>((emit) {
  final receiver = native.$.subclass('android.content.BroadcastReceiver', {
    'onReceive': native.$.lambda(
      (_, intent) => emit([intent.getIntExtra('level', 0), intent.getIntExtra('scale', 100)]),
    ),
  });
  final filter = native.android.content.IntentFilter('android.intent.action.BATTERY_CHANGED');
  AndroidApp.context.registerReceiver(receiver, filter);
  return () => AndroidApp.context.unregisterReceiver(receiver);
}).map((reading) => reading[0] * 100 ~/ reading[1]);

Stream<int> _onIOS() => nativeEvents<double>((emit) {
  final device = native.UIDevice.currentDevice();
  final center = native.NSNotificationCenter.defaultCenter();
  device.batteryMonitoringEnabled = true;
  emit(device.batteryLevel);
  final observer = center.addObserverForName$object$queue$usingBlock(
    native.UIDeviceBatteryLevelDidChangeNotification,
    null,
    null,
    native.$.lambda((_) => emit(device.batteryLevel)),
  );
  return () => center.removeObserver(observer);
}).where((level) => level >= 0).map((level) => (level * 100).round());
