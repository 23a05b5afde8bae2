// The activity needs an <intent-filter> for the links. Unless Flutter is to open them as routes
// too, set flutter_deeplinking_enabled to false in the manifest.
import 'package:farcall_flutter/farcall_flutter.dart';

/// The link that opened the app, if one did, and each that comes later.
Stream<Uri> incomingLinks() => AndroidApp.intents.asyncMap(_linkOf).expand((link) => link);

/// One link or none. Any app can send an intent, so its data may be no URI at all.
Future<Iterable<Uri>> _linkOf(dynamic intent) async {
  if (await intent.getAction() != 'android.intent.action.VIEW') return [];
  final data = await intent.getDataString() as String?;
  return [if (data != null) Uri.tryParse(data)].nonNulls;
}
