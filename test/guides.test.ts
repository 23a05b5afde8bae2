// Follows the hot-reload guide as a reader does: one command, and each script saved in turn.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, startFarcall } from './support/cli.js';
import { projectPath } from './support/harness.js';
import { blocksOf, statedOutput } from './support/manual.js';
import { openShop, withPid } from './support/shop.js';

test('each script of the hot-reload guide changes the shop, and the last outlives the command', async () => {
  const guide = readFileSync(projectPath('docs/guides/hot-reload.md'), 'utf8');
  const scripts = blocksOf(guide, 'ts');
  const args = blocksOf(guide, 'sh')[0].trim().split(' ').slice(2);
  const shop = await openShop();
  const cwd = folderWith({ 'sale.ts': scripts[0] });
  const command = startFarcall(withPid(args, shop), { cwd });

  const prices = scripts.flatMap(statedOutput);
  expect(new Set(prices).size).toBe(3);
  for (const [index, script] of scripts.entries()) {
    if (index > 0) {
      writeFileSync(join(cwd, 'saving.tmp'), script);
      renameSync(join(cwd, 'saving.tmp'), join(cwd, 'sale.ts'));
    }
    await expect
      .poll(() => command.stdout.trimEnd().split('\n'), { timeout: 100_000 })
      .toEqual(prices.slice(0, index + 1));
    await shop.sellsAt(prices[index]);
  }

  command.child.kill('SIGINT');
  await command.ended;
  await shop.sellsAt(prices.at(-1));
});
