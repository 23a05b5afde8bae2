// The manifest needs android.permission.CAMERA.
import 'package:farcall_flutter/farcall_flutter.dart';

const _camera = 'android.permission.CAMERA';

/// Whether the app may use the camera. It asks the user if it has to, after [explain] if they
/// have refused before.
Future<bool> askForCamera({Future<void> Function()? explain}) async {
  final granted = await native.android.content.pm.PackageManager.PERMISSION_GRANTED;
  if (await AndroidApp.context.checkSelfPermission(_camera) == granted) return true;
  if (await AndroidApp.activity.shouldShowRequestPermissionRationale(_camera) as bool) {
    await explain?.call();
  }
  final answers = await AndroidApp.requestPermissions([_camera]);
  return answers[_camera] ?? false;
}
