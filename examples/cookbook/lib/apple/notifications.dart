// It needs iOS 14. It replaces the notification center's delegate, which another plugin may need.
import 'package:farcall_flutter/farcall_flutter.dart';

import 'load.dart';

const UNNotificationPresentationOptionBanner = 16;

/// Shows notifications while the app is in front, and calls [onTap] with the identifier of one
/// that the user taps. iOS is told that the tap has been handled when [onTap] has completed.
Future<void> handleNotifications(Future<void> Function(String identifier) onTap) async {
  await loadFramework('UserNotifications');
  final center = native.UNUserNotificationCenter.currentNotificationCenter();
  await center.setDelegate({
    // This one is recorded, so it answers at once.
    'userNotificationCenter:willPresentNotification:withCompletionHandler:': cast(
      'void (UNUserNotificationCenter *, UNNotification *, void (^)(NSUInteger))',
      native.$.lambda((_, _, present) => present(UNNotificationPresentationOptionBanner)),
    ),
    // The handler has been copied, so Dart can call it after the delegate's method has returned.
    'userNotificationCenter:didReceiveNotificationResponse:withCompletionHandler:': cast(
      'void (UNUserNotificationCenter *, UNNotificationResponse *, void (^)(void))',
      (_, response, done) async {
        try {
          await onTap(await response.notification.request.identifier as String);
        } finally {
          await done();
        }
      },
    ),
  });
}
