// The Dart package as a user gets it: the example, and finding the hosts.
import { copyFileSync, cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compileDart, dartCommand } from '../../scripts/dart.mjs';
import { folderWith, start } from '../support/cli.js';
import { projectPath } from '../support/harness.js';
import { compiling } from './support.js';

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
