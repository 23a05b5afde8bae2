import 'dart:io';

import '../../graph/error.dart';
import '../host/options.dart';
import '../host/process.dart';
import '../node.dart';
import '../package_path.dart';

final _choosesHeap = RegExp('^-Xm[nsx]|^-XX:.*(Heap|NewSize|RAM)');

/// How long the host lets shutdown hooks run, unless this property says otherwise.
const _hooksMs = 30000;
const _hooksProperty = '-Dfarcall.shutdownWaitMs=';

Future<Command> javaCommand(
  List<String> classpath,
  List<String> maven,
  List<String> jvmArgs,
  Reports reports,
) async {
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
  if (home.isNotEmpty && program != programIn('$home/bin', 'java')) {
    reports.onWarning(
      'JAVA_HOME is $home, which has no bin/java. Using the java on the PATH instead.',
    );
  }
  final hooks = jvmArgs.where((arg) => arg.startsWith(_hooksProperty)).lastOrNull;
  final hooksMs = int.tryParse(hooks?.substring(_hooksProperty.length) ?? '') ?? _hooksMs;
  return Command(
    label: 'Java',
    program: program,
    args: [
      // While a small young generation grows, large messages decode many times slower.
      if (!jvmArgs.any(_choosesHeap.hasMatch)) '-Xmn32m',
      ...jvmArgs,
      '-cp',
      [
        jar,
        ...classpath,
        if (maven.isNotEmpty) ...await _resolve(maven, reports),
      ].join(pathListSeparator),
      'dev.farcall.host.Host',
    ],
    shutdown: Duration(milliseconds: hooksMs < 0 ? _hooksMs : hooksMs),
    statuses: const {4: 'which means that it ran out of memory'},
  );
}

/// The jars of these artifacts, and of what they depend on.
Future<List<String>> _resolve(List<String> maven, Reports reports) async {
  final args = [checkArguments('maven', maven)];
  final jars = await callNode(
    'maven.js',
    'resolveMaven',
    args,
    purpose: 'Maven is asked',
    onOutput: reports.onOutput,
  );
  return List.from(jars as List<Object?>);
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
