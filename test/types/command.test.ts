import { lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { listen } from 'farcall/node';
import { expect, onTestFinished, test } from 'vitest';
import { farcall, folderWith } from '../support/cli.js';
import { fixtures, projectPath } from '../support/harness.js';
import { withFixtures } from './project.js';

async function attachTo(options) {
  const host = await listen('java', { ...fixtures.java, ...options });
  onTestFinished(() => host.close());
  return (...args: string[]) =>
    farcall(['types', '--connect', String(host.port), ...args], {
      env: { FARCALL_TOKEN: host.token },
    });
}

test.each(['ts', 'dart'])('%s output depends on the classes alone', async (lang) => {
  const attached = await attachTo({ jvmArgs: ['-Duser.language=tr'] });
  const first = await farcall([
    'types',
    ...withFixtures,
    '--lang',
    lang,
    'types.*',
    'java.util.Map',
  ]);
  const second = await attached('java.util.Map', 'types.*', 'types.*', '--lang', lang);
  expect(first.status).toBe(0);
  expect(second).toEqual(first);
  expect(first.stdout.split('\n')[1]).toBe(
    `//   farcall types --java --lang ${lang} java.util.Map 'types.*'`,
  );
  expect(first.stdout).not.toContain(projectPath(''));
  const imports = [...first.stdout.matchAll(/^(?:import|} from) '(.*)';/gm)].map(
    ([, name]) => name,
  );
  expect(imports).toEqual(
    lang === 'ts' ? ['farcall'] : ['dart:typed_data', 'package:farcall/farcall.dart'],
  );
});

test('Objective-C output is the same each time, and a pattern is a prefix', async () => {
  const first = await farcall(['types', '--objc', 'NSMutableS*']);
  expect(first.stdout).toContain('readonly NSMutableString: NSMutableString$Class<_$Mode>;');
  expect(await farcall(['types', '--objc', 'NSMutableS*'])).toEqual(first);
});

test.each([
  [['java.util.List', 'java.util.ArayList'], /^CLASS_NOT_FOUND: .*java\.util\.ArrayList/s],
  [['java.utl.*'], /^CLASS_NOT_FOUND: No public class matches java\.utl\.\*.*java\.util\.\*/],
  [['int'], /^CLASS_NOT_FOUND: int is not a class/],
  [['--objc', 'NSStrng'], /^CLASS_NOT_FOUND: .*NSString/s],
])('%j fails with what to write instead, and the old file stays', async (args, message) => {
  const cwd = folderWith({ 'out.ts': 'old' });
  const { status, stdout, stderr } = await farcall(['types', ...args, '--out', 'out.ts'], { cwd });
  expect(stderr).toMatch(message);
  expect([status, stdout]).toEqual([1, '']);
  expect(readdirSync(cwd)).toEqual(['out.ts']);
  expect(readFileSync(join(cwd, 'out.ts'), 'utf8')).toBe('old');
});

test.each([[[]], [['java.util.List', '--lang', 'kotlin']]])('%j is wrong usage', async (args) => {
  expect((await farcall(['types', ...args])).status).toBe(2);
});

test('--out makes folders, follows a link, and leaves no draft behind', async () => {
  const cwd = folderWith({ 'real.ts': 'old' });
  symlinkSync('real.ts', join(cwd, 'link.ts'));
  const write = (out: string) => farcall(['types', 'java.lang.Runnable', '--out', out], { cwd });
  expect(await write('link.ts')).toEqual({ status: 0, stdout: '', stderr: '' });
  await write('new/folder/out.ts');
  expect(lstatSync(join(cwd, 'link.ts')).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(cwd, 'real.ts'), 'utf8')).toBe(
    readFileSync(join(cwd, 'new/folder/out.ts'), 'utf8'),
  );
  expect(await write('new')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: new: cannot write it: .*directory\n$/),
  });
  expect(readdirSync(cwd).sort()).toEqual(['link.ts', 'new', 'real.ts']);
});

test('what a policy denies is left out', async () => {
  const attached = await attachTo({
    policy: { allow: ['types.Shapes', 'types.Square'], deny: ['types.Square#corners'] },
  });
  const { status, stdout } = await attached('types.Shapes', 'types.Square');
  expect(status).toBe(0);
  expect(stdout).toContain('nameOf(');
  expect(stdout).not.toContain('corners(');
  expect((await attached('java.lang.Runtime')).stderr).toMatch(/^DENIED/);
});

test('** takes in subpackages, and * does not', async () => {
  const nested = "$Is<'types.other.Names' |";
  expect((await farcall(['types', ...withFixtures, 'types.**'])).stdout).toContain(nested);
  expect((await farcall(['types', ...withFixtures, 'types.*'])).stdout).not.toContain(nested);
});

test.each([
  ['ts', /\/\*\* `(.*)` \*\/\n {2}copyOfRange<_T = \$Untyped>\(original: .*, from: .*, to: /],
  ['dart', /\/\/\/ `(.*T.*)`\n(?: {2}\/\/\/.*\n)*.* copyOfRange\(.* original, int from, int to\)/],
])('%s has the real parameter names, under the native declaration', async (lang, pattern) => {
  const { stdout } = await farcall(['types', '--lang', lang, 'java.util.Arrays']);
  expect(pattern.exec(stdout)?.[1]).toBe(
    'static <T> T[] java.util.Arrays.copyOfRange(T[] original, int from, int to)',
  );
});
