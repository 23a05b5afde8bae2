import 'package:farcall_flutter/farcall_flutter.dart';

const RTLD_NOW = 2;

/// Loads a system framework that the app was not linked with.
Future<void> loadFramework(String name) =>
    loadLibrary('/System/Library/Frameworks/$name.framework/$name');

Future<void> loadLibrary(String path) async {
  final dlopen = native.$.cFunction('void *dlopen(const char *, int)');
  if (await dlopen(path, RTLD_NOW) == null) throw UnsupportedError('$path cannot be loaded.');
}
