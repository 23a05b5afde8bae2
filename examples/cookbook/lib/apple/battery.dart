import 'package:farcall_flutter/farcall_flutter.dart';

const UIDeviceBatteryStateUnplugged = 1;

/// The percentage is null where it is not known, as in the simulator.
typedef Battery = ({int? percent, bool isPlugged});

/// The battery's state now, and at each change.
Stream<Battery> batteryChanges() {
  final readings = nativeEvents<List<num>>((emit) {
    final device = native.UIDevice.currentDevice();
    final center = native.NSNotificationCenter.defaultCenter();
    device.batteryMonitoringEnabled = true;
    dynamic report() => emit([device.batteryLevel, device.batteryState]);
    final block = native.$.lambda((notification) => report());
    final observers = [
      for (final name in [
        native.UIDeviceBatteryLevelDidChangeNotification,
        native.UIDeviceBatteryStateDidChangeNotification,
      ])
        center.addObserverForName$object$queue$usingBlock(name, null, null, block),
    ];
    report();
    return () => [for (final observer in observers) center.removeObserver(observer)];
  });
  return readings.map((reading) {
    final [level, state] = reading;
    final percent = level < 0 ? null : (level * 100).round();
    return (percent: percent, isPlugged: state > UIDeviceBatteryStateUnplugged);
  });
}
