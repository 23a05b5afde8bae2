// Info.plist needs NSCameraUsageDescription.
import 'package:farcall_flutter/farcall_flutter.dart';

import 'load.dart';

/// Whether the app may use the camera. iOS asks the user the first time only.
Future<bool> askForCamera() async {
  await loadFramework('AVFoundation');
  final answer = native.$.completion();
  native.AVCaptureDevice.requestAccessForMediaType$completionHandler(
    native.AVMediaTypeVideo,
    cast('void (^)(BOOL)', answer),
  );
  return await answer.$.awaited() as bool;
}
