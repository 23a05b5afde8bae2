import { JavaContext } from 'farcall';
import { expect, test } from 'vitest';
import { farcall, folderWith } from '../support/cli.js';

const timeless = (text: string) => text.replace(/[\d.]+ (µs|ms|s)\b/g, 'T');

function traceGraph(text: string) {
  const context = new JavaContext();
  const number = context.classFromString('java.lang.Integer').invoke('parseInt', [text]);
  context.classFromString('java.lang.Math').invoke('abs', [number]);
  return farcall(['run', '-', '--trace'], { input: JSON.stringify(context) });
}

test('each step of a graph has its overload, result type and time on stderr', async () => {
  const { stdout, stderr } = await traceGraph('-7');
  expect(stdout).toBe('7\n');
  expect(timeless(stderr).split('\n')).toEqual([
    '┌ 0 java.lang.Integer.parseInt("-7") → int  T',
    expect.stringMatching(/^│ .*parseInt\((java\.lang\.)?String\)/),
    '├ 1 java.lang.Math.abs(…) → int  T',
    expect.stringMatching(/^│ .*abs\(int\)/),
    '└ 2 steps, T',
    '',
  ]);
});

test('the trace ends at the step that failed, before the error', async () => {
  const { status, stderr } = await traceGraph('x');
  expect(status).toBe(1);
  expect(timeless(stderr)).toMatch(
    /^┌ 0 .*"x"\) ✗ failed {2}T\n(│.*\n)?└ 1 step, T\nNATIVE_EXCEPTION/,
  );
});

test.each([
  ['--java', "java.util.List.of('a', 'b')", 'java.lang.Math.abs(-1)'],
  ['--objc', "NSArray.arrayWithArray(['a', 'b'])", 'NSProcessInfo.processInfo()'],
])('every round trip of a script is traced (%s)', async (target, list, other) => {
  const source = `import { natural } from 'farcall';
    export default async (c) => {
      await natural(c).${other};
      return natural(c).${list}.$.each((item) => item.length());
    }`;
  const cwd = folderWith({ 'a.ts': source });
  const { stdout, stderr } = await farcall(['run', 'a.ts', '--trace', target], { cwd });
  expect(stdout).toBe('[ 1, 1 ]\n');
  expect(stderr.match(/^└/gm)).toHaveLength(2);
  expect(stderr).toMatch(/length.*, 2 runs/);
  expect(stderr).toMatch(/java\.lang\.Math\.abs\(-1\)|\[NSProcessInfo processInfo\]/);
});
