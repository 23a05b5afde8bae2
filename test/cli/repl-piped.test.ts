import { expect, test } from 'vitest';
import { farcall, folderWith } from '../support/cli.js';

const pipe = (input: string, flags: string[] = [], cwd?: string) =>
  farcall(['repl', ...flags], { input, cwd });

test('lines run in order, with only their results on stdout', async () => {
  const result = await pipe(`const sb = new java.lang.StringBuilder()\r
    sb.append("x"); await java.lang.Thread.sleep(20); undefined

    // a comment
    function twice(text: string) {
      return \`\${text}
\${text}\`
    }
    twice(await sb.toString())
    { size: sb.length(), big: java.lang.Long.MAX_VALUE }
    _.size
    const sb = 'declared again'
    sb
    'a' + 'b'
    NaN
    Array<number>(1, 2)
    java.lang.Math
    java.util`);
  expect(result).toEqual({
    status: 0,
    stderr: '',
    stdout: `'x\\nx'
{ size: 1, big: 9223372036854775807n }
1
'declared again'
'ab'
NaN
[ 1, 2 ]
[class java.lang.Math]
[package java.util]
`,
  });
});

test('errors go to stderr once each, later lines still run, and the status is 1', async () => {
  const { status, stdout, stderr } = await pipe(`java.lang.Integer.parseInt("x")
    const unawaited = java.lang.Math.nope()
    const none = java.lang.System.getProperty("none")
    none.length()
    .nope
    "unclosed
    Promise.reject(new Error("rejected"))
    40 + 2
    foo(`);
  expect([status, stdout]).toEqual([1, '42\n']);
  expect(stderr.match(/^\w+/gm)).toEqual([
    ...['NATIVE_EXCEPTION', 'MEMBER_NOT_FOUND', 'NULL_RECEIVER'],
    ...['error', 'error', 'Error', 'error'],
  ]);
  expect(stderr).not.toMatch(/^ +at /m);
});

test('nodes and contexts are shown without execute(), and each of their calls runs once', async () => {
  const { stdout, stderr } = await pipe(`const ctx = connection.context()
    const list = ctx.newJavaObjectFromConstructor('java.util.ArrayList')
    list.invoke('add', ['a'])
    list.invoke('add', [cast('java.lang.String', 'bc')])
    list.each((item) => item.invoke('length'))
    const size = list.invoke('size')
    ctx
    [list, size]`);
  expect(stderr).toBe('');
  expect(stdout).toBe("true\ntrue\n[ 1, 2 ]\n2\n[ [ 'a', 'bc' ], 2 ]\n");
});

test('imports reach TypeScript files, Node and the running farcall', async () => {
  const { stdout, stderr } = await pipe(
    `import one, { two as second } from './lib'
    import * as farcall from 'farcall'
    [one + second, farcall.cast === cast, (await import('node:path')).basename('import(a)')]`,
    [],
    folderWith({ 'lib.ts': 'export default 1; export const two: number = 2' }),
  );
  expect(stdout + stderr).toBe("[ 3, true, 'import(a)' ]\n");
});

test('an expression is one round trip, as the trace shows', async () => {
  const { stdout, stderr } = await pipe(
    'new java.lang.StringBuilder("ab").toString().split("").length\n.trace\njava.lang.Math.abs(-1)',
    ['--trace'],
  );
  expect(stdout).toBe('2\n1\n');
  expect(stderr.match(/^└ \d+/gm)).toEqual(['└ 4']);
});

test('a dead host is replaced, and the call that killed it is not run again', async () => {
  const { stdout, stderr } = await pipe(
    'java.lang.System.exit(3)\njava.lang.Math.abs(-1)\n.exit\n2',
  );
  expect(stdout).toBe('1\n');
  expect(stderr).toMatch(/^DISCONNECTED: .*status 3.*\nStarted a new host.*\n$/);
});

test('.sig lists a class with its constructors, fields and overloads', async () => {
  const { stdout } = await pipe('.sig java.lang.String');
  expect(stdout).toMatch(/^class java\.lang\.String : .*CharSequence/);
  expect(stdout).toContain('\n  new String(char[])\n');
  expect(stdout).toContain('\n  static String format(String, Object...)\n');
  expect(stdout).toContain('\n  static final java.util.Comparator CASE_INSENSITIVE_ORDER\n');
});

test.each([
  ['UTF-8 with a BOM', '\ufeff', 'utf8', "'Zoë'\n", /^$/],
  ['UTF-16', '\ufeff', 'utf16le', "'Zoë'\n", /^$/],
  ['a code page', '', 'latin1', "'Zo\ufffd'\n", /^warning: <stdin>:2: .* not UTF-8/],
])('input in %s is read, or warned of', async (_, mark, encoding, expected, warning) => {
  const input = Buffer.from(`${mark}import java.time.*\r\n"Zoë"\r\n`, encoding);
  const { stdout, stderr } = await farcall(['repl'], { input });
  expect([stdout, stderr]).toEqual([expected, expect.stringMatching(warning)]);
});
