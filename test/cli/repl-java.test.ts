// Writing Java in the REPL, and seeing its values.
import { listen } from 'farcall/node';
import { expect, test } from 'vitest';
import { farcall } from '../support/cli.js';
import { fixtures } from '../support/harness.js';
import { openRepl } from '../support/terminal.js';

async function pipe(input, flags = [], env = {}) {
  const { stdout, stderr } = await farcall(['repl', ...flags], { input, env });
  return {
    lines: stdout
      .replace(/ #\d+>/g, '>')
      .trimEnd()
      .split('\n'),
    stderr,
  };
}

test("imports and JShell's packages give names that JavaScript lacks", async () => {
  const { lines, stderr } = await pipe(`new ArrayList([1]).size() 
    Math.max(1, 2) + new Map().size
    import java.time.*
    LocalDate.of(2024, 2, 28).plusDays(1).toString()
    import java.io.File; new File('a/b').getName()
    import java.util.Map.Entry
    Entry
    import static java.lang.Integer.*
    import static java.util.Objects.isNull;
    [toHexString(255), MAX_VALUE, isNull(null)]
    'import java.sql.*'
    const Duration = 'mine'
    Duration`);
  expect(stderr).toBe('');
  expect(lines).toEqual([
    ...['1', '2', "'2024-02-29'", "'b'", '[interface java.util.Map.Entry]'],
    ...["[ 'ff', 2147483647, true ]", "'import java.sql.*'", "'mine'"],
  ]);
});

test('an import that cannot work says why', async () => {
  const { lines, stderr } = await pipe(`import java.tmie.*
    import java.time.LocalDat
    import static java.lang.Math.nope
    import java.util.Map
    List
    import java.awt.*
    List
    import java.util.List
    List`);
  expect(stderr.trimEnd().split('\n')).toEqual([
    'CLASS_NOT_FOUND: There is no package java.tmie.',
    expect.stringMatching(/^CLASS_NOT_FOUND: .*java\.time\.LocalDate/),
    'MEMBER_NOT_FOUND: java.lang.Math has no static member nope.',
    'error: Map is taken in JavaScript. Give it another name: const JMap = java.util.Map',
    'error: List could be java.util.List or java.awt.List. Import the one that you mean.',
  ]);
  expect(lines).toEqual(['[interface java.util.List]', '[interface java.util.List]']);
});

test('.sig finds instance methods through their class', async () => {
  const { lines } = await pipe(
    '.sig java.lang.String.substring\n.sig String.isEmpty\n.sig Long.toString',
  );
  expect(lines.sort()).toEqual([
    ...['String substring(int)', 'String substring(int, int)', 'String toString()'],
    ...['boolean isEmpty()', 'static String toString(long)', 'static String toString(long, int)'],
  ]);
  expect((await pipe('.sig NSString.length', ['--objc'])).lines).toEqual([
    expect.stringMatching(/^- \(.*\)length$/),
  ]);
});

test('a line that begins with a call continues the last one, which does not run again', async () => {
  const { lines, stderr } = await pipe(`const sb = new StringBuilder()
    sb.append('a')
      // a comment between them
      .append('b')
      .length()
    const doubled = List.of(1, 2).stream()
      .map((n) => n * 2)
      .toArray()
    doubled
    const first = sb, second = sb
      .append('c')
    sb.nope()
      .append('c')`);
  expect(lines).toEqual([
    '<java.lang.StringBuilder> a',
    '<java.lang.StringBuilder> ab',
    '2',
    '[ 2, 4 ]',
  ]);
  expect(
    stderr.match(/^error: This line continues the last one, which gave no value/gm),
  ).toHaveLength(2);
});

test('an object shows its text, escaped and cut, or nothing if it has none', async () => {
  const { lines, stderr } = await pipe(`({ day: java.time.LocalDate.of(2024, 2, 29) })
    new java.lang.Object()
    new StringBuilder('a\\n\\x1b[2J\\u202e')
    new StringBuilder('x'.repeat(5000))
    const closed = new Formatter(); closed.close(); closed
    Symbol('\\x1b[2J')`);
  expect(stderr).toBe('');
  expect(lines).toEqual([
    '{ day: <java.time.LocalDate> 2024-02-29 }',
    '<java.lang.Object>',
    '<java.lang.StringBuilder> a\\n\\u001b[2J\\u202e',
    `<java.lang.StringBuilder> ${'x'.repeat(1000)}... 4000 more characters`,
    '<java.util.Formatter>',
    expect.not.stringContaining('\x1b'),
  ]);
  expect((await pipe('NSURL.URLWithString("file:///a")', ['--objc'])).lines).toEqual([
    '<NSURL> file:///a',
  ]);
});

test('a toString that hangs or is denied leaves the bare handle, and the session goes on', async () => {
  await using app = await listen('java', {
    ...fixtures.java,
    policy: { deny: ['java.time.LocalDate#toString'] },
  });
  const { lines } = await pipe(
    `java.time.LocalDate.of(2024, 2, 29)
    new fixtures.Speechless()
    Integer.signum(5)`,
    ['--connect', String(app.port)],
    { FARCALL_TOKEN: app.token },
  );
  expect(lines).toEqual(['<java.time.LocalDate>', '<fixtures.Speechless>', '1']);
});

test.each([[[]], [['--live']]])('a large map is cut as a list is (%j)', async (flags) => {
  const { lines, stderr } = await pipe(
    `const entries = Array.from({ length: 250 }, (_, i) => ['k' + i, i])
    new LinkedHashMap(Object.fromEntries(entries))
    new ArrayList(entries.map(([key]) => key))`,
    flags,
  );
  expect(stderr).toBe('');
  expect(lines.slice(99, 103)).toEqual(['  k98: 98,', '  k99: 99,', '  ... 150 more items', '}']);
  expect(lines.slice(-2)).toEqual(['  ... 150 more items', ']']);
});

test('a large live NSDictionary is cut too', async () => {
  const { lines } = await pipe(
    `const entries = Array.from({ length: 101 }, (_, i) => ['k' + i, i])
    NSMutableDictionary.dictionaryWithDictionary(Object.fromEntries(entries))`,
    ['--objc', '--live'],
  );
  expect(lines.filter((line) => /^ {2}k(\d+): \1,$/.test(line))).toHaveLength(100);
  expect(lines.slice(-2)).toEqual(['  ... 1 more item', '}']);
});

test("a context's recorded function is shown as part of it", async () => {
  const { lines } = await pipe(`const ctx = connection.context()
    const length = ctx.lambda((text) => text.invoke('length'))
    ctx.lookup('java.util.Optional').invoke('of', ['abc']).invoke('map', [length]).invoke('get')`);
  expect(lines).toEqual(['3']);
});

test('an exception shows its causes and top frames, and stays in _error', async () => {
  const { lines, stderr } = await pipe(
    `URI.create('a b')\n_error.native.className\n_error.thrown.getCause().getIndex()`,
    ['--live'],
  );
  expect(stderr).toMatch(
    /^NATIVE_EXCEPTION: .*\n\tat .*URI\.create.*\n {2}caused by java\.net\.URISyntaxException: .*\n(\tat .*\n){4}\t\.\.\.\n$/s,
  );
  expect(lines).toEqual(["'java.lang.IllegalArgumentException'", '1']);
});

test('piped values are copies, with one warning, unless --live is given', async () => {
  const input = `java.time.Month.MAY
    Stream.of(java.time.Month.MAY).filter((m) => EnumSet.of(java.time.Month.MAY).contains(m)).count()`;
  expect(await pipe(input)).toEqual({
    lines: ["'MAY'", '0'],
    stderr: expect.stringMatching(/^warning: .*live.*\n$/),
  });
  expect(await pipe(input, ['--live'])).toEqual({
    lines: ['<java.time.Month> MAY', '1'],
    stderr: '',
  });
});

test('a terminal is live, and has imports, continuations and _error', async () => {
  const { enter, completes, press, shows } = await openRepl();
  await enter('import java.time.*');
  expect(await enter('Month.MAY')).toMatch(/^<java\.time\.Month #\d+> MAY$/);
  expect(await enter('  .plus(1).getValue()')).toBe('6');
  expect(await enter('const list = await new ArrayList(); list.add(1); list')).toBe('[ 1 ]');
  await enter('Integer.parseInt("x")');
  expect(await enter('_error.code')).toBe("'NATIVE_EXCEPTION'");
  await completes('ZonedDateT', 'ZonedDateTime');
  await completes('Year.now().isL', 'isLeap');

  await enter('void process.once("SIGUSR2", () => { throw new Error("la" + "te") })');
  const pid = Number(await enter('process.pid'));
  press('half typed');
  await shows('half typed');
  process.kill(pid, 'SIGUSR2');
  await shows(/Error: late\njava> half typed$/);
});
