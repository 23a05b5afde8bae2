// Attaching by pid to an app that knows nothing of farcall.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Connection, live, natural, webSocketTransport } from 'farcall';
import { attach, connect } from 'farcall/node';
import { expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { startAgent } from '../../src/node/attach/agent.js';
import { QUICK_JVM, startPlainApp } from '../support/app.js';
import { run } from '../support/calls.js';
import { farcall, folderWith, start, startFarcall } from '../support/cli.js';
import { failureOf, projectPath } from '../support/harness.js';
import { releasePath } from '../support/release.js';
import { threadName } from './support.js';

async function expectNoTraces(app) {
  await expect.poll(() => app.listeners(), { interval: 200 }).toEqual([]);
  await expect.poll(() => app.ask('traces'), { interval: 200 }).toBe('[]');
}

test('attaches, two at once and again, and leaves nothing behind', async () => {
  const cwd = folderWith();
  const app = await startPlainApp([], { cwd });
  const { pid } = app;
  const [first, second] = await Promise.all([
    attach({ pid }),
    attach({ pid, privateAccess: true }),
  ]);
  expect(await app.listeners()).toEqual(Array(2).fill(expect.stringMatching(/127\.0\.0\.1\]?:/)));
  const { Running } = live(first).fixtures;
  await Running.NOTES.add('first');
  Running.listener = () => {};
  expect(await run(first, threadName, { thread: 'background' })).toBe('farcall-background');
  await expect(async () => await Running.secret).rejects.toThrow('--private');
  await first.close();
  expect(await live(second).fixtures.Running.secret).toBe(42);
  await second.close();
  await expectNoTraces(app);
  expect(await app.ask('notify')).toBe('notified');
  expect(await app.ask('source dev.farcall.Farcall')).toBe('absent');

  const third = await attach({ pid, policy: { deny: ['java.lang.System#exit'] } });
  await natural(third).fixtures.Running.NOTES.add('third');
  expect((await failureOf(async () => natural(third).java.lang.System.exit(1))).code).toBe(
    'DENIED',
  );
  await third.close();
  await expectNoTraces(app);
  expect(await app.ask('notes')).toBe('[first, third]');
  expect(readdirSync(cwd)).toEqual([]);
  app.child.stdin.end();
  const { status, stderr } = await app.ended;
  // From 21 on, the JVM itself says that an agent was loaded.
  expect([status, stderr.replace(/^WARNING: .*(agent|tool|information).*\n/gim, '')]).toEqual([
    0,
    '',
  ]);
});

test('the token is fresh, is needed, and is nowhere that the app shows', async () => {
  const app = await startPlainApp();
  const [one, other] = [await startAgent({ pid: app.pid }), await startAgent({ pid: app.pid })];
  expect((await failureOf(connect({ ...one, token: other.token }))).code).toBe('UNAUTHORIZED');
  await using connection = await connect(one);
  const shown = [
    await live(connection).java.lang.System.getProperties().toString(),
    ...['cmdline', 'environ'].map((name) => readFileSync(`/proc/${app.pid}/${name}`, 'utf8')),
  ].join();
  expect(shown).toContain('fixtures.Running');
  expect(shown).not.toContain(one.token);
  expect(shown).not.toContain(other.token);
});

test('finds and completes the classes of a loader that comes later', async () => {
  const plugin = folderWith({
    'late/Plugin.java': 'package late; public class Plugin { public static int one = 1; }',
  });
  const source = join(plugin, 'late/Plugin.java');
  await start('javac', [...QUICK_JVM.map((flag) => `-J${flag}`), source]).ended;
  const app = await startPlainApp();
  await using connection = await attach({ pid: app.pid });
  expect(await connection.names('late.')).toEqual([]);
  await app.ask(`plugin late.Plugin ${plugin}`);
  expect(await natural(connection).late.Plugin.one).toBe(1);
  expect(await connection.names('late.')).toEqual(['late.Plugin']);
});

test('an app that embeds another version keeps its own', async () => {
  const jar = releasePath('dist/java/farcall.jar');
  const app = await startPlainApp([], { classpath: [jar] });
  await using connection = await attach({ pid: app.pid });
  expect(connection.features).toContain('live');
  const listener = live(connection).dev.farcall.Farcall.shared().listen(0);
  await using own = await connect({ port: await listener.port(), token: await listener.token() });
  expect(own.features).toEqual([]);
  expect(await natural(own).java.lang.Math.abs(-2)).toBe(2);
  expect(await app.ask('source dev.farcall.internal.connection.Server')).toBe('absent');
});

test('repl, run, types and gateway take --pid, which alone lists the JVMs', async () => {
  const app = await startPlainApp();
  const target = ['--pid', String(app.pid)];
  const listed = await farcall(['run', '--pid']);
  expect(listed.stdout.split('\n')).toContain(`${app.pid} fixtures.Running`);
  expect(listed.stdout).not.toContain('Attacher');
  expect((await failureOf(attach({}))).message).toContain(`\n${app.pid} fixtures.Running`);

  const input = 'fixtures.Running.secret\n';
  expect((await farcall(['repl', ...target, '--private'], { input })).stdout).toBe('42\n');
  const cwd = folderWith({
    'note.js': `import { natural } from 'farcall';
      export default (java) => natural(java).fixtures.Running.NOTES.add('run');`,
  });
  expect((await farcall(['run', 'note.js', ...target], { cwd })).stdout).toBe('true\n');
  expect((await farcall(['types', 'fixtures.Running', ...target])).stdout).toContain('NOTES');

  const gateway = startFarcall(['gateway', ...target]);
  const { port, token } = await gateway.announcement();
  for (const note of ['one', 'two']) {
    const socket = new WebSocket(`ws://127.0.0.1:${port}`);
    await using java = await Connection.open(webSocketTransport(socket), { token });
    await natural(java).fixtures.Running.NOTES.add(note);
  }
  gateway.child.kill('SIGKILL');
  await expectNoTraces(app);
  expect(await app.ask('notes')).toBe('[run, one, two]');
});

test('the jar is a -javaagent, for a JVM that forbids attaching', async () => {
  const jar = projectPath('dist/java/farcall.jar');
  const flags = ['-XX:+DisableAttachMechanism', `-javaagent:${jar}=listen=0,private`];
  const app = await startPlainApp(flags, { env: { FARCALL_TOKEN: 'open sesame' } });
  await expect.poll(() => app.stderr).toMatch(/^farcall: listening on port \d+\n$/);
  const address = { port: Number(/\d+/.exec(app.stderr)), token: 'open sesame' };
  for (const _ of [1, 2]) {
    await using java = await connect(address);
    expect(await natural(java).fixtures.Running.secret).toBe(42);
  }
  app.child.stdin.end();
  expect((await app.ended).status).toBe(0);
});

test.each([
  ['farcall.jar', '', 'needs a token in the environment variable FARCALL_TOKEN'],
  ['farcall-agent.jar=lisen=1', 'token', 'There is no option --lisen'],
])('the app starts even if -javaagent:%s cannot', async (agent, token, reason) => {
  const flag = `-javaagent:${dirname(projectPath('dist/java/farcall.jar'))}/${agent}`;
  const app = await startPlainApp([flag], { env: { FARCALL_TOKEN: token } });
  await expect.poll(() => app.stderr).toContain(reason);
  expect(await app.listeners()).toEqual([]);
});
