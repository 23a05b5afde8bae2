// The manifest needs android.permission.ACCESS_NETWORK_STATE.
import { type Connection, live } from 'farcall';

export type Connectivity = 'none' | 'metered' | 'unmetered';

/** How the device reaches the network now, and at each change. */
export async function* connectivityChanges(
  android: Connection<'java'>,
): AsyncGenerator<Connectivity> {
  // Android calls back at once if there is a network, and says nothing if there is none.
  const service = live(android).$.exposed('context').getSystemService('connectivity');
  if ((await service.getActiveNetwork()) === null) yield 'none';

  const changes = android.stream<boolean | null>((ctx, emit) => {
    const manager = ctx.exposed('context').invoke('getSystemService', ['connectivity']);
    const notMetered = ctx.lookup('android.net.NetworkCapabilities.NET_CAPABILITY_NOT_METERED');
    const callback = ctx.subclass('android.net.ConnectivityManager.NetworkCallback', {
      onCapabilitiesChanged: ctx.lambda((_network, capabilities) =>
        ctx.notify(emit, [capabilities.invoke('hasCapability', [notMetered])]),
      ),
      onLost: ctx.lambda((_network) => ctx.notify(emit, [null])),
    });
    manager.invoke('registerDefaultNetworkCallback', [callback]);
    return () => manager.invoke('unregisterNetworkCallback', [callback]);
  });
  let before: boolean | null | undefined;
  for await (const isUnmetered of changes) {
    if (isUnmetered === before) continue;
    before = isUnmetered;
    if (isUnmetered === null) yield 'none';
    else yield isUnmetered ? 'unmetered' : 'metered';
  }
}
