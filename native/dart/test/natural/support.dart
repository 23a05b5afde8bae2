import 'package:farcall/io.dart';

import '../support/expect.dart';
import '../support/host.dart';
import '../support/runner.dart';

/// One host for the suite. A test fails if it leaves behind a handle that `$.release()` does not
/// free, or an error that it has not taken from [LiveHost.reported].
LiveHost useLive(String platform) {
  late final LiveHost host;
  afterEach(() async {
    await host.native.$.release();
    final reported = [...host.reported];
    host
      ..reported.clear()
      ..trips = 0;
    expect(reported, []);
  });
  useHost(platform, host = LiveHost(platform));
  return host;
}

final class LiveHost extends Host {
  LiveHost(super.platform);

  final reported = <Object>[];
  int trips = 0;

  dynamic get native => live(connection);
  dynamic get java => native.java;
  dynamic get $ => native.$;

  @override
  Future<Connection> launchWithFixtures() => launch(
    platform,
    onError: (error, _) => reported.add(error),
    onWarning: (_) {},
    interceptors: [_Counting(this)],
  );
}

final class _Counting extends Interceptor {
  _Counting(this._host);

  final LiveHost _host;

  @override
  Null onRequest(InterceptedRequest request) {
    _host.trips++;
    return null;
  }
}
