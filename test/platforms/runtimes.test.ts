// The built package on the other runtimes that have Node's APIs.
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { start } from '../support/cli.js';
import { projectPath } from '../support/harness.js';
import { scenariosOf } from './scenarios.js';

const program = projectPath('build/platforms/smoke.js');
buildSync({
  entryPoints: [projectPath('test/platforms/smoke.ts')],
  outfile: program,
  bundle: true,
  format: 'esm',
  external: ['farcall'],
});

const expected = (platform) =>
  Object.fromEntries(scenariosOf(platform).map(({ name, gives }) => [name, gives]));

test.each([
  ['Bun', '@oven/bun-linux-x64/bin/bun', ['--no-install']],
  ['Deno', '@deno/linux-x64-glibc/deno', ['run', '--allow-all', '--node-modules-dir=manual']],
])('%s launches and attaches, plays the scenarios, and then ends', async (_, path, args) => {
  const runtime = projectPath(`.cache/engines/node_modules/${path}`);
  const env = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
  const { status, stdout, stderr } = await start(runtime, [...args, program], { env }).ended;
  expect(status, stderr).toBe(0);
  const [java, objc] = [expected('java'), expected('objc')];
  expect(JSON.parse(stdout)).toEqual({ attached: java, java, objc });
});
