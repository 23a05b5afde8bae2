// The Dart launcher in the environments that Docker, cron and a careless shell give it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compileDart } from '../../scripts/dart.mjs';
import { folderWith } from '../support/cli.js';
import { compiling, runDart } from './support.js';

const snapshot = compileDart('test/dart/launcher.dart');

test.for([{ LANG: undefined }, { LC_ALL: 'C' }, { LANG: 'xx_XX.UTF-8' }])(
  'with %j, file names and properties are Unicode',
  compiling,
  async (locale) => {
    const cwd = folderWith({ Zoë: '' });
    const env = { LC_ALL: undefined, LC_CTYPE: undefined, ...locale };
    expect(await runDart(snapshot, ['unicode'], { cwd, env })).toEqual({
      status: 0,
      stdout: '[true, Zoë]\n',
      stderr: '',
    });
  },
);

test(
  'close() waits for a slow shutdown hook, and a wrong JAVA_HOME is a warning',
  compiling,
  async () => {
    const cwd = folderWith();
    const { status, stderr } = await runDart(snapshot, ['hook'], { cwd, env: { JAVA_HOME: cwd } });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^farcall: JAVA_HOME is .*\n$/)]);
    expect(existsSync(join(cwd, 'flushed'))).toBe(true);
  },
);
