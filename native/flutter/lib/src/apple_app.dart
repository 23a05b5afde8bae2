import 'events.dart';
import 'native.dart';

/// What iOS and macOS tell the app's and its scenes' delegates, as live objects.
///
/// Each stream can be asked for many times. Events that come while nobody listens, such as the one
/// that launched the app, wait for the next listener.
abstract final class AppleApp {
  /// Each `NSURL` that the app is asked to open.
  static Stream<dynamic> get urls => _events('urls');

  /// Each `NSUserActivity` that the app is asked to continue. A universal link is one.
  /// On macOS, Flutter does not pass these on, so the app's delegate has to post them.
  static Stream<dynamic> get userActivities => _events('userActivities');

  /// Each `UIApplicationShortcutItem` that the user chooses on the home screen of iOS.
  static Stream<dynamic> get shortcuts => _events('shortcuts');

  static Stream<dynamic> _events(String kind) =>
      objectsFrom(() => rootFor('objc').$.lookup('FarcallEvents')[kind]());
}
