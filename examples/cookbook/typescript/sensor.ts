import { type Connection, live } from 'farcall';

/** The acceleration along x, y and z, in m/s². A slow reader misses readings. */
export async function* accelerometer(connection: Connection<'java'>): AsyncGenerator<number[]> {
  const { android, $ } = live(connection);
  const service = $.exposed('context').getSystemService('sensor');
  const found = service.getDefaultSensor(android.hardware.Sensor.TYPE_ACCELEROMETER);
  using sensor = await found.$.handle();
  if (sensor === null) throw new Error('This device has no accelerometer.');

  yield* connection.stream<number[]>(
    (ctx, emit) => {
      const manager = ctx.exposed('context').invoke('getSystemService', ['sensor']);
      const listener = ctx.subclass('android.hardware.SensorEventListener', {
        // Android reuses the event, so its values are read before the listener returns.
        onSensorChanged: ctx.lambda((event) =>
          ctx.notify(emit, [[0, 1, 2].map((axis) => event.get('values').get(axis))]),
        ),
        onAccuracyChanged: ctx.lambda((_sensor, _accuracy) => null),
      });
      const delay = ctx.lookup('android.hardware.SensorManager.SENSOR_DELAY_UI');
      manager.invoke('registerListener', [listener, sensor, delay]);
      return () => manager.invoke('unregisterListener', [listener]);
    },
    { buffer: 16, overflow: 'dropOldest' },
  );
}
