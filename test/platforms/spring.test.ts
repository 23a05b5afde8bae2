// A real Spring Boot fat jar that knows nothing of farcall, on the JDK that `launch` would use.
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { live } from 'farcall';
import { attach, connect } from 'farcall/node';
import { expect, test } from 'vitest';
import { startApp } from '../support/app.js';
import { farcall, folderWith } from '../support/cli.js';
import { projectPath } from '../support/harness.js';
import { openRepl } from '../support/terminal.js';

const shop = projectPath('.cache/spring/shop.jar');
const jar = projectPath('dist/java/farcall.jar');
const LAUNCHER = 'org.springframework.boot.loader.launch';

async function expectToKnowTheApp(connection) {
  expect(await connection.names('demo.')).toEqual(['demo.OrderService', 'demo.Shop']);
  const boot = 'org.springframework.boot';
  expect(await connection.names(`${boot}.SpringAppl`)).toContain(`${boot}.SpringApplication`);
  const { java, demo } = live(connection);
  expect(await new demo.OrderService().place('tea')).toBe(1);
  await expect(async () => await new demo.OrderServise()).rejects.toThrow('demo.OrderService');
  const context = java.lang.Thread.currentThread().getContextClassLoader();
  expect(await context.loadClass('demo.Shop').getName()).toBe('demo.Shop');
}

test("attached, its classes resolve, complete and have types, and the manual's recipe calls a bean", async () => {
  const app = await startApp(['-jar', shop]);
  const target = ['--pid', String(app.pid)];
  await using connection = await attach({ pid: app.pid });
  await expectToKnowTheApp(connection);
  expect((await farcall(['types', 'demo.*', ...target])).stdout).toMatch(/place\(item:/);

  const { completes } = await openRepl(target);
  await completes('demo.OrderS', 'OrderService');

  const manual = readFileSync(projectPath('docs/attaching.md'), 'utf8');
  const recipe = /^## A Spring bean.*?^```.*?\n(.*?)^```/ms.exec(manual)[1];
  const input = [...recipe.matchAll(/^> (.*\n)/gm)].map(([, line]) => line).join('');
  const { status, stdout, stderr } = await farcall(['repl', ...target, '--private'], { input });
  expect([status, stdout.trim().split('\n').pop()], stderr).toEqual([0, '1']);
  expect(await app.ask('')).toBe('1');
});

test('as a -javaagent, which starts before the fat jar has a loader', async () => {
  const app = await startApp([`-javaagent:${jar}`, '-jar', shop], { env: { FARCALL_TOKEN: 't' } });
  const port = Number(/listening on port (\d+)/.exec(app.stderr)[1]);
  await using connection = await connect({ port, token: 't' });
  await expectToKnowTheApp(connection);
});

test.each([
  ['beside the fat jar', (path) => ['-cp', `${shop}:${path}`, `${LAUNCHER}.JarLauncher`]],
  [
    'in its loader',
    (path) => [`-Dloader.path=${path}`, '-cp', shop, `${LAUNCHER}.PropertiesLauncher`],
  ],
])('embedded %s', async (_, command) => {
  // A copy, so that the test can tell this executor's jar from the one that attaches.
  const copy = join(folderWith(), 'embedded.jar');
  copyFileSync(jar, copy);
  const app = await startApp(command(copy));
  // Attaching only stands in for the app's own line, on a thread with the app's context loader.
  await using starter = await attach({ pid: app.pid });
  const { Farcall } = live(starter).dev.farcall;
  expect(await Farcall.class.getProtectionDomain().getCodeSource().toString()).toContain(
    'embedded',
  );
  const listener = Farcall.shared().listen(0);
  await using embedded = await connect({
    port: await listener.port(),
    token: await listener.token(),
  });
  await expectToKnowTheApp(embedded);
});
