import 'package:farcall_flutter/farcall_flutter.dart';

import 'load.dart';

/// The acceleration along x, y and z, in g. A slow listener misses readings.
Stream<List<double>> accelerometer() async* {
  await loadFramework('CoreMotion');
  final manager = native.CMMotionManager();
  if (await manager.isAccelerometerAvailable() != true) {
    throw UnsupportedError('This device has no accelerometer.');
  }

  yield* nativeEvents<List<double>>(buffer: 16, overflow: Overflow.dropOldest, (emit) {
    final handler = native.$.lambda((data, error) {
      // The runtime does not know the names of a struct's fields, so a variable declares them.
      final force = native.$.out('struct { double x, y, z; }', data.acceleration);
      return emit([force.x, force.y, force.z]);
    });
    manager.accelerometerUpdateInterval = 1 / 15;
    manager.startAccelerometerUpdatesToQueue$withHandler(
      native.NSOperationQueue.mainQueue(),
      cast('void (^)(CMAccelerometerData *, NSError *)', handler),
    );
    return () => manager.stopAccelerometerUpdates();
  });
}
