import 'package:farcall/farcall.dart';
import 'package:flutter/foundation.dart' show TargetPlatform, defaultTargetPlatform;

import 'transport.dart';

/// `'java'` or `'objc'`. An app can override Flutter's idea of it, so a connection knows better.
String get platform =>
    Farcall.defaultConnection?.platform ??
    (defaultTargetPlatform == TargetPlatform.android ? 'java' : 'objc');

/// The root of natural calls in this app: Java's packages, or Objective-C's classes.
/// It is what `live` gives, and it connects at the first call.
///
/// ```dart
/// final String release = await native.android.os.Build.VERSION.RELEASE;
/// final String version = await native.UIDevice.currentDevice().systemVersion;
/// ```
dynamic get native => rootFor(platform);

/// On the other platform, a call on this root fails with `UNSUPPORTED_PLATFORM`.
dynamic rootFor(String platform) {
  offerOpener();
  return defaultLive(platform);
}
