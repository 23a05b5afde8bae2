import 'channel.dart';
import 'transport.dart';

/// What Flutter's generated registrant calls. An app has no use for it.
abstract final class FarcallPlugin {
  /// Runs before `main`, and again at each hot restart.
  static void registerWith() {
    offerOpener();
    announceRestart();
  }
}
