// The guides whose code does not stand alone. cli/repl-docs.test.ts replays the REPL guide.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, startFarcall } from './support/cli.js';
import { projectPath } from './support/harness.js';
import { blocksOf, statedOutput } from './support/manual.js';
import { openShop, withPid } from './support/shop.js';

const read = (path: string) => readFileSync(projectPath(path), 'utf8');

test('each script of the hot-reload guide changes the shop, and the last outlives the command', async () => {
  const guide = read('docs/guides/hot-reload.md');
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

test('the Flutter guide adds up to the example app, which test/flutter runs', () => {
  const paragraphs = (sources: string[]) => sources.flatMap((it) => it.trim().split('\n\n')).sort();
  const example = ['device', 'main'].map((name) => read(`native/flutter/example/lib/${name}.dart`));
  const guide = blocksOf(read('docs/guides/flutter-plugin.md'), 'dart');
  expect(paragraphs(guide)).toEqual(paragraphs(example));
});
