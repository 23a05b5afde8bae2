// Finds the farcall package that this library is part of. The hosts are in its dist folder.
import 'dart:convert';
import 'dart:io';
import 'dart:isolate';

import 'host/process.dart';

const _variable = 'FARCALL_HOME';

/// Where this file is in the package.
const _self = 'native/dart/lib/src/io/package_path.dart';

/// The path of a file that ships with the package.
Future<String> packagePath(String relative) async {
  final tried = <String>{};
  await for (final root in _roots()) {
    final file = File.fromUri(root.resolve(relative));
    if (file.existsSync()) return file.path;
    tried.add(root.toFilePath());
  }
  throw hostUnavailable(
    "farcall's $relative was not found in ${tried.join(', ')}. In a clone of farcall, "
    '"npm run build" makes it. Set $_variable to the folder of a built clone or of the installed '
    'npm package.',
  );
}

Stream<Uri> _roots() async* {
  if (Platform.environment[_variable] case final home? when home.isNotEmpty) {
    yield Directory(home).absolute.uri;
    return;
  }
  final library = await Isolate.resolvePackageUri(Uri.parse('package:farcall/'));
  if (library != null && library.isScheme('file')) yield _realFolder(library).resolve('../../../');

  final script = Platform.script;
  if (!script.isScheme('file')) return;
  yield* Stream.fromIterable(_compiledFrom(File.fromUri(script)));
  yield script.resolve('node_modules/farcall/');
  yield script.resolve('../node_modules/farcall/');
}

/// A path dependency may be a link to native/dart.
Uri _realFolder(Uri uri) {
  final folder = Directory.fromUri(uri);
  return folder.existsSync() ? Directory(folder.resolveSymbolicLinksSync()).uri : uri;
}

/// A kernel snapshot runs without a package configuration, but lists the files it was made from.
Iterable<Uri> _compiledFrom(File script) {
  if (!script.path.endsWith('.dill') || !script.existsSync()) return const [];
  final kernel = latin1.decode(script.readAsBytesSync());
  final source = RegExp('(file:///(?:(?!file:)[!-~])*?/)${RegExp.escape(_self)}');
  return source.allMatches(kernel).map((match) => Uri.tryParse(match[1]!)).nonNulls;
}
