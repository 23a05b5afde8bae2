// The manifest needs android.permission.ACCESS_NETWORK_STATE.
import 'package:farcall_flutter/farcall_flutter.dart';

enum Connectivity { none, metered, unmetered }

/// How the device reaches the network now, and at each change.
Stream<Connectivity> connectivityChanges() async* {
  final manager = AndroidApp.context.getSystemService('connectivity');
  final notMetered = native.android.net.NetworkCapabilities.NET_CAPABILITY_NOT_METERED;
  // Android calls back at once if there is a network, and says nothing if there is none.
  if (await manager.getActiveNetwork() == null) yield Connectivity.none;

  final changes = nativeEvents<bool?>((emit) {
    final callback = native.$.subclass('android.net.ConnectivityManager.NetworkCallback', {
      'onCapabilitiesChanged': native.$.lambda(
        (network, capabilities) => emit(capabilities.hasCapability(notMetered)),
      ),
      'onLost': native.$.lambda((network) => emit(null)),
    });
    manager.registerDefaultNetworkCallback(callback);
    return () => manager.unregisterNetworkCallback(callback);
  });
  yield* changes.distinct().map(
    (isUnmetered) => switch (isUnmetered) {
      null => Connectivity.none,
      false => Connectivity.metered,
      true => Connectivity.unmetered,
    },
  );
}
