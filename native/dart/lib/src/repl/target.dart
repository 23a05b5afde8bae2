import 'dart:io';

import '../../io.dart';
import '../io/host/process.dart';

const usage = '''
usage: repl.dart [--java] [--classpath PATHS]... [--maven G:A:V]... [--jvm-arg ARG]...
       repl.dart --objc [--library PATH]...
       repl.dart --connect [HOST:]PORT      with the token in FARCALL_TOKEN''';

/// For each flag, the kind of target that it belongs to.
const _kinds = {
  '--java': '--java',
  '--classpath': '--java',
  '--maven': '--java',
  '--jvm-arg': '--java',
  '--objc': '--objc',
  '--library': '--objc',
  '--connect': '--connect',
};

final _address = RegExp(r'^(?:\[?(.*?)\]?:)?(\d{1,5})$');

/// The executor that a command line chooses, with the flags of the `farcall` command.
final class Target {
  /// Throws a [FormatException] for wrong usage.
  Target(List<String> args) {
    final rest = args.iterator;
    while (rest.moveNext()) {
      final [flag, ...inline] = rest.current.split('=');
      if (!_kinds.containsKey(flag)) throw FormatException('unknown option $flag');
      final other = _flags.keys.where((other) => _kinds[other] != _kinds[flag]).firstOrNull;
      if (other != null) throw FormatException('$flag cannot be used with $other');
      final values = _flags[flag] ??= [];
      if (flag == '--java' || flag == '--objc') continue;
      if (inline.isEmpty && !rest.moveNext()) throw FormatException('$flag needs a value');
      values.add(inline.isEmpty ? rest.current : inline.join('='));
    }
    if (!_values('--connect').every(_address.hasMatch)) {
      throw const FormatException('--connect takes [HOST:]PORT');
    }
  }

  final _flags = <String, List<String>>{};

  Future<Connection> open() => switch (_kinds[_flags.keys.firstOrNull]) {
    '--connect' => _connect(_address.firstMatch(_values('--connect').last)!),
    '--objc' => launch('objc', libraries: _values('--library')),
    _ => launch(
      'java',
      classpath: [
        for (final paths in _values('--classpath'))
          ...paths.split(pathListSeparator).where((path) => path.isNotEmpty),
      ],
      maven: _values('--maven'),
      jvmArgs: _values('--jvm-arg'),
    ),
  };

  List<String> _values(String flag) => _flags[flag] ?? const [];
}

/// The token has no flag, because other users can read a process's arguments.
Future<Connection> _connect(Match address) {
  final token = Platform.environment['FARCALL_TOKEN'] ?? '';
  if (token.isEmpty) {
    throw const FarcallError(
      ErrorCode.unauthorized,
      "--connect needs the executor's token in FARCALL_TOKEN.",
    );
  }
  final host = address[1] ?? '';
  return connect(
    host: host.isEmpty ? '127.0.0.1' : host,
    port: int.parse(address[2]!),
    token: token,
  );
}
