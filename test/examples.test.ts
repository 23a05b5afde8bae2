import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesIn } from '../scripts/lib.mjs';
import { folderWith, start, startFarcall } from './support/cli.js';
import { platforms, projectPath } from './support/harness.js';

test('what npm start runs prints real results from both executors', async () => {
  const { status, stdout } = await start(process.execPath, [projectPath('examples/hello.mjs')])
    .ended;
  expect(status).toBe(0);
  expect(stdout.trimEnd().split('\n')).toEqual([
    expect.stringMatching(/^Java \d+/),
    `2 to the 100th: ${2n ** 100n}n`,
    "Sorted by length: [ 'fig', 'pear', 'melon' ]",
    expect.stringMatching(/^A typo, on purpose: .*Did you mean sqrt/),
    expect.stringMatching(/^Objective-C on \S/),
  ]);
});

test.each(platforms)('the %s directory watcher reports changes', async (platform) => {
  const cwd = folderWith();
  const script = projectPath(`examples/directory-watcher/${platform}.ts`);
  const watcher = startFarcall(['run', script, `--${platform}`], { cwd });
  await expect.poll(() => watcher.stderr).toContain('Watching');
  writeFileSync(join(cwd, 'note.txt'), '');
  await expect.poll(() => watcher.stdout).toBe('created note.txt\n');
  rmSync(join(cwd, 'note.txt'));
  await expect.poll(() => watcher.stdout).toBe('created note.txt\ndeleted note.txt\n');
});

// test/android runs them.
test("the cookbook's TypeScript type-checks", async () => {
  const options = ['--noEmit', '--strict', '--target', 'es2022', '--module', 'nodenext'];
  const args = [...options, '--skipLibCheck', ...filesIn('examples/cookbook/typescript')];
  const { stdout, status } = await start(projectPath('node_modules/.bin/tsc'), args).ended;
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});
