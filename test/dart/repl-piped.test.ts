// `farcall repl --dart` with piped input. Each test is one session, since Dart starts slowly.
import { expect, test } from 'vitest';
import { startPlainApp } from '../support/app.js';
import { farcall, folderWith } from '../support/cli.js';
import { compiling } from './support.js';

const repl = (args, lines, options = {}) =>
  farcall(['repl', '--dart', ...args], { input: lines.join('\n'), ...options });

/** Runs the entries in one session, and compares what each prints. Gives stderr. */
async function expectShown(args, cases, options = {}) {
  const lines = cases.flatMap(([entry]) => [entry, "print('--')"]);
  const { stdout, stderr } = await repl(args, lines, options);
  const shown = stdout.replace(/ #\d+>/g, '>').split(/\n?--\n/);
  expect(
    cases.map(([entry], index) => [entry, shown[index]]),
    stderr,
  ).toEqual(cases);
  return stderr;
}

test('values, declarations and errors are shown as in TypeScript', compiling, async () => {
  const stderr = await expectShown(
    [],
    [
      ['java.util', '[package java.util]'],
      ['java.util.List', '[interface java.util.List]'],
      ['java.lang.Math.negateExact', 'static int negateExact(int)\nstatic long negateExact(long)'],
      ['java.lang.Integer.MAX_VALUE', '2147483647'],
      ['_ - 1', '2147483646'],
      ['jdk.net.Sockets', '[class jdk.net.Sockets]'],
      ['java.lang.Object()', '<java.lang.Object>'],
      [
        String.raw`java.lang.StringBuilder('a\n\x1b[2J')`,
        String.raw`<java.lang.StringBuilder> a\n\u001b[2J`,
      ],
      [
        "java.lang.StringBuilder('x' * 1500)",
        expect.stringMatching(/> x{1000}\.\.\. 500 more characters$/),
      ],
      ["{'a': java.lang.Math.abs(-1), 'b': {2}}", '{"a": 1, "b": {2}}'],
      ["java.util.Map.of('k', java.time.Year.of(2024))", '{"k": <java.time.Year> 2024}'],
      [
        'java.util.Collections.nCopies(1000000, 7)',
        expect.stringMatching(/^\[\n(?:\s+7,){100}\n {2}\.\.\. 999900 more items\n\]$/),
      ],
      [
        '{for (var i = 0; i < 101; i++) i: i}',
        expect.stringMatching(/99: 99,\n {2}\.\.\. 1 more item\n\}$/),
      ],
      ['final loop = <Object>[]; loop..add(loop)', '[[Circular]]'],
      ['final list = java.util.ArrayList(); list.add(1); list.add(2)', 'true'],
      ['list\n.size()', '[1, 2]\n2'],
      ["stdout.write('a\\x00b'); Future.value(3)", 'a\0b3'],
      ["java.lang.Integer.parseInt('x')", ''],
      ['_error.native.className', '"java.lang.NumberFormatException"'],
      ['final lost = java.lang.Math.nope()', ''],
      ['var com = 1; com', '1'],
    ],
  );
  expect(stderr).toMatch(
    /^NATIVE_EXCEPTION: .*NumberFormatException.*\n(\tat .*\n)+(\t\.\.\.\n)?MEMBER_NOT_FOUND: [^\n]*nope/,
  );
  expect(stderr.match(/MEMBER_NOT_FOUND/g)).toHaveLength(1);
});

test('a variable keeps its inferred type, so wrappers work', compiling, async () => {
  const cwd = folderWith({
    '.dart_tool/package_config.json': JSON.stringify({
      configVersion: 2,
      packages: [{ name: 'app', rootUri: '../', packageUri: 'lib/', languageVersion: '3.7' }],
    }),
    'lib/empty.dart': '',
  });
  await farcall(['types', 'java.lang.StringBuilder', '--out', 'lib/jdk.dart'], { cwd });
  const stderr = await expectShown(
    [],
    [
      ['var a = await Future.value([3, 4]); var b = a.indexed.last; b.$2', '4'],
      ["var a = 'other'; [a.length, b.$1]", '[5, 1]'],
      ['var a = a.length; a', '5'],
      ["b = 'text'", ''],
      ['int twice(int n) => 2 * n; var four = twice(2)', ''],
      ["String twice(int n) => 'new'; [four, twice(1)]", '[4, "new"]'],
      ['var xs = [1]; var ys = [...xs]', ''],
      ["var xs = ['x']; ys", '[1]'],
      ["import 'package:app/jdk.dart'", ''],
      ['final c = connection.context()', ''],
      ['final text = c.newStringBuilder()', ''],
      ['text.length().$execute()', '0'],
    ],
    { cwd },
  );
  expect(stderr).toMatch(
    /^Error: A value of type 'String' can't be assigned[^\n]*\nb = 'text';\n +\^\n$/,
  );
});

test('a header gives Objective-C its constants and functions', compiling, async () => {
  const cwd = folderWith({ 'own.h': 'enum { ownAnswer = 42 };' });
  const cases = [
    ['[ownAnswer, NSUTF8StringEncoding]', '[42, 4]'],
    ["NSClassFromString('NSArray').array().count()", '0'],
    ['NSObject()', '<NSObject>'],
  ];
  await expectShown(['--objc', '--header', 'own.h'], cases, { cwd });
});

test('it attaches by pid, with private members', compiling, async () => {
  const app = await startPlainApp();
  const lines = ["fixtures.Running.NOTES.add('hi')", 'fixtures.Running.secret'];
  const ended = await repl(['--pid', String(app.pid), '--private'], lines);
  expect(ended).toEqual({ status: 0, stdout: 'true\n42\n', stderr: '' });
  expect(await app.ask('notes')).toBe('[hi]');
  await expect.poll(app.listeners).toEqual([]);
});

test.for([
  [[], { FARCALL_DART: 'nowhere' }, /^HOST_UNAVAILABLE: FARCALL_DART is nowhere/],
  [['--classpath', 'nowhere.jar'], {}, /^BAD_ARGUMENT: .*nowhere\.jar does not exist\.\n$/],
])('%j with %j cannot start, and says why', compiling, async ([args, env, message]) => {
  expect(await repl(args, ['1'], { env })).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
