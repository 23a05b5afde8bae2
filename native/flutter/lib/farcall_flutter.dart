/// Call any Android, iOS or macOS API without writing a channel. It needs no setting up.
library;

export 'package:farcall/farcall.dart';

export 'src/android_app.dart' show ActivityResult, ActivityState, AndroidApp;
export 'src/apple_app.dart' show AppleApp;
export 'src/events.dart' show Emit, nativeEvents;
export 'src/native.dart' show native;
export 'src/plugin.dart' show FarcallPlugin;
export 'src/transport.dart' show FlutterTransport, RootIsolate;
