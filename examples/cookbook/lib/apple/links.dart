// Info.plist needs CFBundleURLTypes for a scheme, and a universal link needs an associated domain.
// Unless Flutter is to open the links as routes too, set FlutterDeepLinkingEnabled to false there.
import 'package:farcall_flutter/farcall_flutter.dart';

/// The link that opened the app, if one did, and each that comes later.
Stream<Uri> incomingLinks() => Stream.multi((links) {
  Future<void> add(dynamic url) async {
    // An activity that is no universal link has a nil URL, and so a null text.
    final text = await url.absoluteString as String?;
    if (text != null) links.add(Uri.parse(text));
  }

  final sources = [
    AppleApp.urls.asyncMap(add),
    AppleApp.userActivities.asyncMap((activity) => add(activity.webpageURL)),
  ];
  final subscriptions = [for (final each in sources) each.listen(null, onError: links.addError)];
  links.onCancel = () => Future.wait([for (final each in subscriptions) each.cancel()]);
});
