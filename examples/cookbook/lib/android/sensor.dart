import 'package:farcall_flutter/farcall_flutter.dart';

/// The acceleration along x, y and z, in m/s². A slow listener misses readings.
Stream<List<double>> accelerometer() async* {
  final hardware = native.android.hardware;
  final manager = AndroidApp.context.getSystemService('sensor');
  final sensor = await manager.getDefaultSensor(hardware.Sensor.TYPE_ACCELEROMETER);
  if (sensor == null) throw UnsupportedError('This device has no accelerometer.');

  yield* nativeEvents<List<double>>(buffer: 16, overflow: Overflow.dropOldest, (emit) {
    final listener = native.$.subclass('android.hardware.SensorEventListener', {
      // Android reuses the event, so its values are read before the listener returns.
      'onSensorChanged': native.$.lambda(
        (event) => emit([event.values[0], event.values[1], event.values[2]]),
      ),
      'onAccuracyChanged': native.$.lambda((sensor, accuracy) => null),
    });
    manager.registerListener(listener, sensor, hardware.SensorManager.SENSOR_DELAY_UI);
    return () => manager.unregisterListener(listener);
  });
}
