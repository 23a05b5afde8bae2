// The npm package knows how to build the Objective-C host, ask Maven and attach, so Node is asked.
import 'dart:convert';
import 'dart:io';

import '../graph/error.dart';
import 'host/process.dart';
import 'package_path.dart';

/// Calls an exported function, with a way to report progress last, and prints its outcome.
const _call = """
const [module, name, args] = process.argv.slice(1);
import(module)
  .then((exports) => exports[name](...JSON.parse(args), (text) => process.stderr.write(text)))
  .then((result) => ({ result }), ({ code, message }) => ({ code, message }))
  .then((outcome) => console.log(JSON.stringify(outcome)));
""";

/// Calls the function [name] of a file in `dist/node`. [purpose] says what Node is needed for.
Future<Object?> callNode(
  String file,
  String name,
  List<Object?> args, {
  required String purpose,
  void Function(String text)? onOutput,
}) async {
  final module = Uri.file(await packagePath('dist/node/$file'));
  final node =
      findProgram('node') ??
      (throw hostUnavailable('$purpose with Node.js, and no node is on the PATH.'));
  final process = await Process.start(node, ['-e', _call, '$module', name, jsonEncode(args)]);
  process.stdin.close().ignore();
  const text = Utf8Decoder(allowMalformed: true);
  final printed = StringBuffer();
  final (output, _, status) =
      await (
        text.bind(process.stdout).join(),
        text.bind(process.stderr).forEach(onOutput ?? printed.write),
        process.exitCode,
      ).wait;
  if (status != 0) throw hostUnavailable('Node.js exited with status $status. $printed'.trim());
  final outcome = jsonDecode(output) as Map<String, Object?>;
  if (outcome.containsKey('result')) return outcome['result'];
  final code = ErrorCode.values.lookup(outcome['code']) ?? ErrorCode.hostUnavailable;
  throw FarcallError(code, '${outcome['message']}');
}
