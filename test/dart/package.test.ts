// The Dart package as a user gets it: the examples, the manual, and finding the hosts.
import { copyFileSync, cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compileDart, dartCommand } from '../../scripts/dart.mjs';
import { folderWith, start } from '../support/cli.js';
import { projectPath } from '../support/harness.js';
import { runDart } from './support.js';

const hello = 'examples/dart/hello.dart';
const greeting = { status: 0, stdout: 'Hello from Java 0xcafe\n', stderr: '' };

test('the example runs on Objective-C too', async () => {
  expect(await runDart(compileDart(hello), ['objc'])).toEqual({
    ...greeting,
    stdout: 'Hello from Objective-C 0xcafe\n',
  });
});

test('a snapshot finds the hosts from anywhere, with no package configuration', async () => {
  const cwd = folderWith();
  copyFileSync(compileDart(hello), join(cwd, 'app.dill'));
  const [program, ...flags] = dartCommand().filter((word) => !word.startsWith('--packages='));
  expect(await start(program, [...flags, 'app.dill'], { cwd }).ended).toEqual(greeting);
});

test('an installed package uses its own hosts, or those in FARCALL_HOME', async () => {
  const cwd = folderWith();
  const installed = join(cwd, 'node_modules/farcall');
  cpSync(projectPath('native/dart/lib'), join(installed, 'native/dart/lib'), { recursive: true });
  const snapshot = compileDart(hello, { farcall: join(installed, 'native/dart') });
  const [program, ...flags] = dartCommand().filter((word) => !word.startsWith('--packages='));
  const run = (env = {}) => start(program, [...flags, snapshot], { cwd, env }).ended;

  const { stderr } = await run();
  expect(stderr).toMatch(/HOST_UNAVAILABLE: .*farcall\.jar was not found.*FARCALL_HOME/);
  expect(stderr).toContain(installed);
  expect(await run({ FARCALL_HOME: projectPath('') })).toEqual(greeting);
  cpSync(projectPath('dist/java'), join(installed, 'dist/java'), { recursive: true });
  expect(await run()).toEqual(greeting);
});

const manual = readFileSync(projectPath('docs/dart.md'), 'utf8');
const programs = [...manual.matchAll(/```dart\n(import .*?)```/gs)].map(([, source]) => source);

test.each(programs)('program %$ of docs/dart.md prints what it says', async (source) => {
  const said = [...source.matchAll(/print\(.*\); \/\/ (.*\n)/g)].map(([, line]) => line).join('');
  const file = join(folderWith({ 'main.dart': source }), 'main.dart');
  expect(await runDart(file)).toEqual({ status: 0, stdout: said, stderr: '' });
});
