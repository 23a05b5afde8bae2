// Just enough of Dart's syntax to tell where a statement ends. The compiler does the rest.

final _quote = RegExp('(r?)(\'\'\'|"""|\'|")');
final _comment = RegExp(r'//.*|/\*[^]*?\*/');
final _goesOn = RegExp(r'(=>|&&|\|\||[.,=?:]|(?<!\+)\+)$');

/// The statements in [input], without comments and final semicolons.
/// Null if it stops inside a bracket, a string or an expression, and so needs another line.
List<String>? statementsIn(String input) {
  final statements = <String>[];
  final current = StringBuffer();
  for (var at = 0; at < input.length;) {
    final end = tokenEnd(input, at);
    if (end == null) return null;
    final token = input.substring(at, at = end);
    if (token == ';') {
      statements.add('$current'.trim());
      current.clear();
    } else {
      current.write(token.startsWith(_comment) ? ' ' : token);
    }
  }
  statements.add('$current'.trim());
  return _goesOn.hasMatch(statements.last) ? null : (statements..removeWhere((it) => it.isEmpty));
}

/// The end of the comment, string, bracketed group or single character at [start], if it has one.
int? tokenEnd(String input, int start) {
  if (_comment.matchAsPrefix(input, start) case final comment?) return comment.end;
  if (input.startsWith('/*', start)) return null;
  if (_quote.matchAsPrefix(input, start) case final quote?) return _stringEnd(input, quote);
  if (!'([{'.contains(input[start])) return start + 1;
  for (int? at = start + 1; at != null && at < input.length; at = tokenEnd(input, at)) {
    if (')]}'.contains(input[at])) return at + 1;
  }
  return null;
}

int? _stringEnd(String input, Match opening) {
  final isRaw = opening[1] == 'r';
  final quote = opening[2]!;
  int? at = opening.end;
  while (at != null && at < input.length) {
    if (input.startsWith(quote, at)) return at + quote.length;
    // No further line can close this one, so let the compiler say what is wrong.
    if (quote.length == 1 && input[at] == '\n') return at;
    if (!isRaw && input.startsWith(r'${', at)) {
      at = tokenEnd(input, at + 1);
    } else {
      at += !isRaw && input[at] == r'\' ? 2 : 1;
    }
  }
  return null;
}
