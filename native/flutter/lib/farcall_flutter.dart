/// Call any Android, iOS or macOS API without writing a channel. It needs no setting up.
library;

export 'package:farcall/farcall.dart';

export 'src/plugin.dart' show FarcallPlugin;
export 'src/transport.dart' show FlutterTransport;
