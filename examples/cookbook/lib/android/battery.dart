import 'package:farcall_flutter/farcall_flutter.dart';

typedef Battery = ({int percent, bool isPlugged});

/// The battery's state now, and at each change.
Stream<Battery> batteryChanges() {
  final android = native.android, manager = android.os.BatteryManager;
  final readings = nativeEvents<List<int>>((emit) {
    // The function is recorded, so the extras are read natively and an event costs no round trip.
    final receiver = native.$.subclass('android.content.BroadcastReceiver', {
      'onReceive': native.$.lambda(
        (context, intent) => emit([
          intent.getIntExtra(manager.EXTRA_LEVEL, 0),
          intent.getIntExtra(manager.EXTRA_SCALE, 100),
          intent.getIntExtra(manager.EXTRA_PLUGGED, 0),
        ]),
      ),
    });
    final filter = android.content.IntentFilter(android.content.Intent.ACTION_BATTERY_CHANGED);
    AndroidApp.context.registerReceiver(receiver, filter);
    return () => AndroidApp.context.unregisterReceiver(receiver);
  });
  return readings.map((reading) {
    final [level, scale, plugged] = reading;
    return (percent: level * 100 ~/ scale, isPlugged: plugged != 0);
  });
}
