import 'package:farcall/src/repl/program.dart';
import 'package:farcall/src/repl/statements.dart';

import 'support/expect.dart';
import 'support/runner.dart';

void replSyntax() {
  test('an entry is split at its own semicolons only', () {
    expect(statementsIn(r'''a(() { b; }); "c;${d(';')}\";" /* ; */; r'\'; e // ;'''), [
      'a(() { b; })',
      r'''"c;${d(';')}\";"''',
      r"r'\'",
      'e',
    ]);
  });

  test('an entry that is not finished needs another line', () {
    for (final input in ['f(\n', 'a.\n', 'x =\n', '"""a\n', '/* a\n', '1 +\n', '(x) =>\n']) {
      expect([input, statementsIn(input)], [input, null]);
    }
    expect(statementsIn('n++\n'), ['n++']);
  });

  test('declarations go to the top level, and nothing else does', () {
    final declarations = {
      'final a = 1': r'var a = $0a;',
      'Map<String, List<int>> a = {}': 'late Map<String, List<int>> a;',
      'final int? a': 'int? a;',
      'Future<int> f(int Function() g) async => g()':
          'Future<int> f(int Function() g) async => g();',
      'final class A {}': 'final class A {}',
    };
    declarations.forEach(
      (entry, line) => expectContains(Program.after(Program(), [entry]).source, '\n$line\nFuture'),
    );
    for (final entry in [
      'await a',
      'a = 1',
      'a == b',
      'f(() => 1)',
      'a is int',
      'a < b',
      'const A()',
      'a ? b : c',
    ]) {
      expectContains(Program.after(Program(), [entry]).source, '\$value =\n$entry;');
    }
  });
}
