const _width = 80;

/// Items up to this long share their lines, as the numbers of a long list do.
const _shortItem = 12;

/// Items between brackets: on one line if they fit, and else indented. [more] were left out.
String bracketed(String open, List<String> items, String close, {required int more}) {
  final rest = [if (more > 0) '... $more more item${more > 1 ? 's' : ''}'];
  final flat = '$open${[...items, ...rest].join(', ')}$close';
  if (flat.length <= _width && !flat.contains('\n')) return flat;
  final rows = items.every((item) => item.length <= _shortItem) ? _filled(items) : items;
  final body = [...rows, ...rest].join(',\n').replaceAll('\n', '\n  ');
  return '$open\n  $body\n$close';
}

/// The first [length] characters as [write] gives them, and how many more there are.
String cut(String text, int length, String Function(String start) write) {
  if (text.length <= length) return write(text);
  final splitsPair = text.codeUnitAt(length - 1) & 0xfc00 == 0xd800;
  final end = splitsPair ? length - 1 : length;
  return '${write(text.substring(0, end))}... ${text.length - end} more characters';
}

List<String> _filled(List<String> items) {
  final rows = <String>[];
  for (final item in items) {
    final fits = rows.isNotEmpty && '  ${rows.last}, $item,'.length <= _width;
    fits ? rows.last += ', $item' : rows.add(item);
  }
  return rows;
}
