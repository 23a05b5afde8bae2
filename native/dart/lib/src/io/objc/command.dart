import 'dart:convert';
import 'dart:io';

import '../host/options.dart';
import '../host/process.dart';
import '../package_path.dart';

/// The npm package knows how to compile the host and where it is cached, so Node is asked.
const _build = '''
import(process.argv[1])
  .then((module) => module.buildObjCHost())
  .then(console.log, (error) => { console.error(error.message); process.exitCode = 1; });
''';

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
  program: await _buildHost(),
);

Future<String> _buildHost() async {
  final module = Uri.file(await packagePath('dist/node/objc-build.js'));
  final node = findProgram('node');
  if (node == null) {
    throw hostUnavailable(
      'The Objective-C host is built with Node.js, and no node is on the PATH.',
    );
  }
  const text = Utf8Codec(allowMalformed: true);
  final result = await Process.run(
    node,
    ['-e', _build, '$module'],
    stdoutEncoding: text,
    stderrEncoding: text,
  );
  if (result.exitCode != 0) throw hostUnavailable('${result.stderr}'.trim());
  return '${result.stdout}'.trim();
}
