/// All of `package:farcall/farcall.dart`, and the ways to reach an executor that need `dart:io`.
library;

export 'farcall.dart';
export 'src/io/attach.dart' show attach;
export 'src/io/connect.dart' show connect;
export 'src/io/host/options.dart' show Policy;
export 'src/io/launch.dart' show launch;
