import 'package:farcall/farcall.dart';

import 'transport.dart';

/// What Flutter's generated registrant calls. An app has no use for it.
abstract final class FarcallPlugin {
  /// Runs before `main`, and again at each hot restart.
  static void registerWith() {
    Farcall.opener ??= () => Connection.open(FlutterTransport(), thread: Thread.main);
    dropAbandonedConnection();
  }
}
