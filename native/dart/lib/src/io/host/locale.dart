// In the C locale, as under Docker and cron, a host takes file names and arguments for ASCII. Dart
// always writes them as UTF-8, so a host is given that encoding unless the user has chosen another.
import 'dart:convert';
import 'dart:io';

final _ascii = RegExp(r'^(ANSI_X3\.4-1968|(US-)?ASCII|646)$');
final _utf8 = RegExp(r'\.utf-?8', caseSensitive: false);

/// This process's environment, with UTF-8 in place of ASCII. Language and formats stay as they are.
Future<Map<String, String>> unicodeEnvironment() async {
  final environment = Platform.environment;
  // There, the encoding of file names does not depend on the locale.
  if (Platform.isMacOS || Platform.isWindows) return environment;
  bool isSet(String variable) => environment[variable]?.isNotEmpty ?? false;
  final name = environment[['LC_ALL', 'LC_CTYPE', 'LANG'].where(isSet).firstOrNull] ?? 'C';
  if (name.contains('.') && !name.contains(_utf8)) return environment;

  final charmap = await _askLocale('charmap');
  final isAscii =
      charmap == null ? name == 'C' || name == 'POSIX' : _ascii.hasMatch(charmap.lines.first);
  // One variable that names a locale which is not installed leaves a process wholly in C.
  final isBroken = charmap?.hasComplained ?? false;
  if (!isAscii && !isBroken) return environment;

  final kept = {...environment};
  if (isSet('LC_ALL') || isBroken)
    kept.removeWhere((key, _) => key == 'LANG' || key.startsWith('LC_'));
  return kept..['LC_CTYPE'] = await _unicodeLocale();
}

/// An installed UTF-8 locale, the most neutral first. Systems differ in how they spell them.
Future<String> _unicodeLocale() async {
  final installed = (await _askLocale('-a'))?.lines.where(_utf8.hasMatch) ?? const <String>[];
  String? of(String language) =>
      installed.where((name) => name.startsWith('$language.')).firstOrNull;
  return of('C') ?? of('en_US') ?? installed.firstOrNull ?? 'C.UTF-8';
}

/// Null where there is no `locale` program, as in a minimal image.
Future<({List<String> lines, bool hasComplained})?> _askLocale(String question) async {
  try {
    final ProcessResult(:exitCode, :stdout, :stderr) = await Process.run(
      'locale',
      [question],
      stdoutEncoding: latin1,
      stderrEncoding: latin1,
    );
    return exitCode == 0 ? (lines: '$stdout'.split('\n'), hasComplained: stderr != '') : null;
  } on ProcessException {
    return null;
  }
}
