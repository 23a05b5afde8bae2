// The Dart package as a user gets it: the examples, the manual, and finding the hosts.
import { copyFileSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compileDart, dartCommand } from '../../scripts/dart.mjs';
import { folderWith, start } from '../support/cli.js';
import { projectPath } from '../support/harness.js';
import { compiling, runDart } from './support.js';

test('a snapshot finds the hosts of its package, or those in FARCALL_HOME', compiling, async () => {
  const installed = join(folderWith(), 'node_modules/farcall');
  cpSync(projectPath('native/dart/lib'), join(installed, 'native/dart/lib'), { recursive: true });
  const farcall = join(installed, 'native/dart');
  const snapshot = compileDart('examples/dart/hello.dart', { farcall });
  const cwd = folderWith();
  copyFileSync(snapshot, join(cwd, 'app.dill'));
  rmSync(snapshot);
  const [program, ...flags] = dartCommand().filter((word) => !word.startsWith('--packages='));
  const run = (platform, env = {}) =>
    start(program, [...flags, 'app.dill', platform], { cwd, env }).ended;
  const greeting = (name) => ({ status: 0, stdout: `Hello from ${name} 0xcafe\n`, stderr: '' });

  const { stderr } = await run('java');
  expect(stderr).toMatch(/HOST_UNAVAILABLE: .*farcall\.jar was not found.*FARCALL_HOME/);
  expect(stderr).toContain(installed);
  expect(await run('objc', { FARCALL_HOME: projectPath('') })).toEqual(greeting('Objective-C'));
  cpSync(projectPath('dist/java'), join(installed, 'dist/java'), { recursive: true });
  expect(await run('java')).toEqual(greeting('Java'));
});

test('the programs in docs/dart.md print what they say', compiling, async () => {
  const manual = readFileSync(projectPath('docs/dart.md'), 'utf8');
  const programs = [...manual.matchAll(/```dart\n(import .*?)```/gs)].map(([, source]) => source);
  const said = [...programs.join().matchAll(/print\(.*\); \/\/ (.*\n)/g)].map(([, line]) => line);
  const folder = folderWith({
    ...Object.fromEntries(programs.map((source, n) => [`p${n}.dart`, source])),
    'main.dart': `
      ${programs.map((_, n) => `import 'p${n}.dart' as p${n};`).join('')}
      main() async { ${programs.map((_, n) => `await p${n}.main();`).join('')} }`,
  });
  expect(said).not.toEqual([]);
  const ended = await runDart(join(folder, 'main.dart'));
  expect(ended).toEqual({ status: 0, stdout: said.join(''), stderr: '' });
});
