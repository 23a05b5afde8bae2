// Runs examples/scripts as their first comments say to.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { farcall, folderWith, saveByRenaming, startFarcall } from '../support/cli.js';
import { projectPath } from '../support/harness.js';

function example(name) {
  const text = readFileSync(projectPath(`examples/scripts/${name}`), 'utf8');
  const flags = /farcall run \S+ (.*)/.exec(text)[1].split(' ');
  return { text, args: ['run', name, ...flags], cwd: folderWith({ [name]: text }) };
}

test('a spreadsheet is written', async () => {
  const { args, cwd } = example('spreadsheet.ts');
  const { stdout, stderr } = await farcall(args, { cwd });
  expect(stdout, stderr).toBe('Wrote orders.xlsx, with a total of 9.75\n');
  expect(readFileSync(join(cwd, 'orders.xlsx'), 'latin1')).toContain('xl/worksheets/sheet1.xml');
}, 300_000);

test('a database is queried', async () => {
  const { args, cwd } = example('database.ts');
  const { stdout, stderr } = await farcall(args, { cwd });
  expect(stdout, stderr).toBe('Tea 3.50\nScones 4.25\n');
}, 300_000);

test('a server is reloaded on the same port', async () => {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');

  const { text, args, cwd } = example('server.ts');
  const watch = startFarcall(args, { cwd, env: { PORT: String(port) } });
  const url = `http://127.0.0.1:${port}/`;
  for (const [reloads, greeting] of ['Hello', 'Goodbye', 'Welcome back'].entries()) {
    if (reloads > 0) saveByRenaming(cwd, 'server.ts', text.replace('Hello', greeting));
    const expected = `Serving ${url}\n`.repeat(reloads + 1);
    await expect.poll(() => watch.stdout, { timeout: 100_000 }).toBe(expected);
    expect(await (await fetch(`${url}there`)).text()).toBe(`${greeting} from /there\n`);
  }
  expect(watch.stderr).not.toMatch(/Exception|warning/);
});
