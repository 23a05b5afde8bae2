// A Dart REPL with a connection in scope. docs/dart-repl.md describes it.
import 'dart:io';

import 'package:farcall/src/repl/start.dart';

Future<void> main(List<String> args) async => exit(await startRepl(args));
