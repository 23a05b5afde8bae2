import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { releasePath } from '../support/release.js';
import { documented, foundation, jdk, project, withFixtures } from './project.js';

/** For each class, a function that compiles only if it is assignable to each generated supertype. */
function assignments(module: string, text: string): string[] {
  const classes = [...text.matchAll(/^export interface (\w+)<.*> extends \$Is<'(.*)'>/gm)].map(
    ([, name, types]) => ({ name, types: types.split("' | '") }),
  );
  const nameOf = new Map(classes.map(({ name, types }) => [types[0], name]));
  const pairs = classes.flatMap(({ name, types }) =>
    types.slice(1).flatMap((above) => (nameOf.has(above) ? [[name, nameOf.get(above)]] : [])),
  );
  return [
    `import type * as T from './${module}.js';`,
    ...pairs.map(([sub, above], i) => `export const f${i} = (x: T.${sub}): T.${above} => x;`),
  ];
}

test('java.lang, java.util and java.time: right calls compile and run, and wrong ones do not compile', async () => {
  const { cwd, farcall, typeCheck, write } = project('java.ts', 'java-mistakes.ts', 'generics.ts');
  await farcall('types', ...jdk, '--out', 'jdk.ts');
  const lines = assignments('jdk', readFileSync(join(cwd, 'jdk.ts'), 'utf8'));
  expect(lines.length).toBeGreaterThan(700);
  write('assignments.ts', lines.join('\n'));
  write('manual.ts', documented('ts'));
  await typeCheck('java.ts', 'java-mistakes.ts', 'generics.ts', 'assignments.ts', 'manual.ts');
  expect(await farcall('run', 'manual.ts')).toBe('[ 1, 2, 3 ]\n');
  expect(await farcall('run', 'java.ts')).toBe('done\n');
  expect(await farcall('run', 'generics.ts')).toBe('done\n');
});

test('Foundation: right calls compile and run, and wrong ones do not compile', async () => {
  const { cwd, farcall, typeCheck, write } = project('objc.ts');
  await farcall('types', '--objc', ...foundation, '--out', 'foundation.ts');
  const lines = assignments('foundation', readFileSync(join(cwd, 'foundation.ts'), 'utf8'));
  expect(lines.length).toBeGreaterThan(foundation.length);
  write('assignments.ts', lines.join('\n'));
  await typeCheck('objc.ts', 'assignments.ts');
  expect(await farcall('run', '--objc', 'objc.ts')).toBe('done\n');
});

test('a class that hides a field is still assignable to its supertypes', async () => {
  const { farcall, typeCheck, write } = project();
  const text = await farcall('types', ...withFixtures, 'types.*');
  const lines = assignments('all', text);
  expect(lines.join()).toContain('(x: T.Square): T.Polygon');
  write('all.ts', text);
  write('assignments.ts', lines.join('\n'));
  await typeCheck('assignments.ts');
});

test('a declaration file, in which inheritance passes through a class that is left out', async () => {
  const { farcall, typeCheck } = project('shapes.ts');
  const classes = ['types.Shape', 'types.Square', 'types.Shapes'];
  await farcall('types', ...withFixtures, ...classes, '--out', 'some.d.ts');
  await typeCheck('shapes.ts');
  expect(await farcall('run', ...withFixtures, 'shapes.ts')).toBe('done\n');
});

test('a file that the release generated still compiles and runs', async () => {
  const { cwd, farcall, typeCheck } = project('shapes.ts');
  const classes = ['types.Shape', 'types.Square', 'types.Shapes'];
  const command = ['types', ...withFixtures, ...classes, '--out', 'some.d.ts'];
  execFileSync(process.execPath, [releasePath('dist/cli/main.js'), ...command], { cwd });
  await typeCheck('shapes.ts');
  expect(await farcall('run', ...withFixtures, 'shapes.ts')).toBe('done\n');
});

test('what was not generated is untyped, and what does not exist is an error', async () => {
  const { farcall, typeCheck, write } = project();
  await farcall('types', 'java.time.Year', '--out', 'year.ts');
  write(
    'main.ts',
    `import type { Root } from './year.js';
    export const all = ({ java, org }: Root) => [
      java.time.Month.MAY, java.time.format.DateTimeFormatter.ISO_DATE, java.io.File, org.h2.Driver,
      // @ts-expect-error
      java.time.Mnoth,
    ];`,
  );
  await typeCheck('main.ts');
});
