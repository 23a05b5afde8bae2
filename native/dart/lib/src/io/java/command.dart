import 'dart:io';

import '../../graph/error.dart';
import '../host/options.dart';
import '../host/process.dart';
import '../package_path.dart';

final _choosesHeap = RegExp('^-Xm[nsx]|^-XX:.*(Heap|NewSize|RAM)');

Future<Command> javaCommand(List<String> classpath, List<String> jvmArgs) async {
  checkArguments('classpath', classpath).forEach(_checkEntry);
  checkArguments('jvmArgs', jvmArgs);
  final jar = await packagePath('dist/java/farcall.jar');
  final home = Platform.environment['JAVA_HOME'] ?? '';
  final program = findProgram('java', [if (home.isNotEmpty) '$home/bin']);
  if (program == null) {
    throw hostUnavailable(
      'No Java was found in JAVA_HOME or on the PATH. Install a JDK or JRE, version 8 or later.',
    );
  }
  return (
    label: 'Java',
    program: program,
    args: [
      // While a small young generation grows, large messages decode many times slower.
      if (!jvmArgs.any(_choosesHeap.hasMatch)) '-Xmn32m',
      ...jvmArgs,
      '-cp',
      [jar, ...classpath].join(pathListSeparator),
      'dev.farcall.host.Host',
    ],
  );
}

/// The JVM skips a wrong entry in silence, which shows up later as a missing class.
void _checkEntry(String entry) {
  if (entry.contains(pathListSeparator)) {
    throw badArgument(
      'The classpath entry $entry holds a "$pathListSeparator". Give each path by itself.',
    );
  }
  final path = File(entry).uri.pathSegments.lastOrNull == '*' ? File(entry).parent.path : entry;
  if (FileSystemEntity.typeSync(path) == FileSystemEntityType.notFound) {
    throw badArgument('The classpath entry $entry does not exist.');
  }
}
