// The doubles declare only what the plugin and its example use, with Flutter's signatures.
import 'dart:io';
import 'dart:typed_data';

import 'src/engine.dart';

enum TargetPlatform { android, fuchsia, iOS, linux, macOS, windows }

TargetPlatform get defaultTargetPlatform =>
    TargetPlatform.values.byName(Platform.environment['TARGET_PLATFORM']!);

class PlatformDispatcher {
  PlatformDispatcher._();

  static final instance = PlatformDispatcher._();

  void sendPlatformMessage(
    String name,
    ByteData? data,
    PlatformMessageResponseCallback? callback,
  ) => sendToPlatform(name, data, callback);
}
