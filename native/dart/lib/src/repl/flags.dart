const usage = '''
usage: repl.dart [--java] [--classpath PATHS]... [--maven G:A:V]... [--jvm-arg ARG]... [--private]
       repl.dart --objc [--library PATH]... [--framework NAME]... [--header PATH]...
       repl.dart --pid [PID] [--private]
       repl.dart --connect [HOST:]PORT      with the token in FARCALL_TOKEN''';

/// For each flag, the kinds of target that it goes with.
const _kinds = {
  '--java': {'--java'},
  '--classpath': {'--java'},
  '--maven': {'--java'},
  '--jvm-arg': {'--java'},
  '--objc': {'--objc'},
  '--library': {'--objc'},
  '--framework': {'--objc', '--connect'},
  '--header': {'--objc', '--connect'},
  '--pid': {'--pid'},
  '--private': {'--java', '--objc', '--pid'},
  '--connect': {'--connect'},
};
const _switches = {'--java', '--objc', '--private'};

final _address = RegExp(r'^(?:\[?(.*?)\]?:)?(\d{1,5})$');

/// The flags of the `farcall` command that choose an executor.
final class Flags {
  /// Throws a [FormatException] for wrong usage.
  Flags(List<String> args) {
    final rest = [...args.reversed];
    while (rest.isNotEmpty) {
      final [flag, ...inline] = rest.removeLast().split('=');
      final kinds = _kinds[flag] ?? (throw FormatException('unknown option $flag'));
      final other = _values.keys.where((it) => !_kinds[it]!.any(kinds.contains)).firstOrNull;
      if (other != null) throw FormatException('$flag cannot be used with $other');
      final values = _values[flag] ??= [];
      if (_switches.contains(flag)) continue;
      if (inline.isNotEmpty) rest.add(inline.join('='));
      if (flag == '--pid' && (rest.lastOrNull?.startsWith('--') ?? true)) continue;
      if (rest.isEmpty) throw FormatException('$flag needs a value');
      values.add(rest.removeLast());
    }
    if (!this['--connect'].every(_address.hasMatch)) {
      throw const FormatException('--connect takes [HOST:]PORT');
    }
    if (this['--pid'].any((pid) => int.tryParse(pid) == null)) {
      throw const FormatException('--pid takes the number of a process');
    }
  }

  final _values = <String, List<String>>{};

  /// The flag that names the kind of target, whether it was given or not.
  String get kind =>
      _values.keys
          .fold(_kinds.keys.toSet(), (kinds, flag) => _kinds[flag]!.intersection(kinds))
          .first;

  ({String host, int port}) get address {
    final [host, port] = _address.firstMatch(this['--connect'].last)!.groups([1, 2]);
    return (host: host == null || host.isEmpty ? '127.0.0.1' : host, port: int.parse(port!));
  }

  bool has(String flag) => _values.containsKey(flag);

  List<String> operator [](String flag) => _values[flag] ?? const [];
}
