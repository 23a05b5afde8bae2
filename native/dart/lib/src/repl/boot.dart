// The first program of the REPL's VM. Compiling farcall takes seconds, so this loads it from a
// snapshot. The VM cannot start from that snapshot, because it would then have no compiler.
//
// A copy of this file runs, and each entry overwrites that copy. It is compiled at every start, so
// neither it nor the reloader uses patterns: the compiler's first one is slow.
import 'dart:mirrors';

import 'package:farcall/src/repl/reloader.dart';

Future<void> main(List<String> args) async {
  final entry = $entry;
  final reloader = await Reloader.open();
  final problem = await reloader.reload(Uri.file(args.first));
  if (problem != null) throw StateError(problem);
  final server = currentMirrorSystem().libraries[Uri.parse('package:farcall/src/repl/serve.dart')]!;
  server.invoke(#serve, [args.sublist(1), reloader, entry]);
}

Future<dynamic> $entry(dynamic Function(String name) scope) async {}
