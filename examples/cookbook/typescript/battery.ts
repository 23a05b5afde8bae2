import type { Connection } from 'farcall';

export type Battery = { percent: number; isPlugged: boolean };

/** The battery's state now, and at each change. */
export async function* batteryChanges(android: Connection<'java'>): AsyncGenerator<Battery> {
  const readings = android.stream<[number, number, number]>((ctx, emit) => {
    // The function is recorded, so the extras are read natively and an event costs no round trip.
    const onReceive = ctx.lambda((_context, intent) => {
      const extra = (name: string, absent: number) => intent.invoke('getIntExtra', [name, absent]);
      return ctx.notify(emit, [[extra('level', 0), extra('scale', 100), extra('plugged', 0)]]);
    });
    const receiver = ctx.subclass('android.content.BroadcastReceiver', { onReceive });
    const action = ctx.lookup('android.content.Intent.ACTION_BATTERY_CHANGED');
    const filter = ctx.newJavaObjectFromConstructor('android.content.IntentFilter', [action]);
    ctx.exposed('context').invoke('registerReceiver', [receiver, filter]);
    return () => ctx.exposed('context').invoke('unregisterReceiver', [receiver]);
  });
  for await (const [level, scale, plugged] of readings)
    yield { percent: Math.floor((level * 100) / scale), isPlugged: plugged !== 0 };
}
