import 'dart:io';

import '../host/options.dart';
import '../host/process.dart';
import '../node.dart';

Future<Command> objcCommand(List<String> libraries) async => Command(
  label: 'Objective-C',
  args: [
    // The loader takes a bare name for a system library, even if such a file is right here.
    for (final path in checkArguments('libraries', libraries)) ...[
      '--library',
      FileSystemEntity.typeSync(path) == FileSystemEntityType.notFound
          ? path
          : File(path).absolute.path,
    ],
  ],
  program:
      await callNode('objc-build.js', 'buildObjCHost', [], purpose: 'The Objective-C host is built')
          as String,
);
