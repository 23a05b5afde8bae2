// Each way that attaching cannot work has its own error, and the process lives on untouched.
import { chmodSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { attach } from 'farcall/node';
import { afterEach, expect, test, vi } from 'vitest';
import { javaProgram } from '../../src/node/java/home.js';
import { onPath } from '../../src/node/places.js';
import { startPlainApp } from '../support/app.js';
import { farcall, folderWith, isRunning, start } from '../support/cli.js';
import { failureOf } from '../support/harness.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const refusal = async (pid, options = {}) => {
  const { code, message } = await failureOf(attach({ pid, ...options }));
  return `${code}: ${message}`;
};

async function expectUntouched(app) {
  expect(await app.ask('traces')).toBe('[]');
  expect(app.stdout).toBe('ready\n> []\n');
}

test.each([0, -1, 1.5, '12', 2 ** 31])('%j is no pid', async (pid) => {
  expect(await refusal(pid)).toMatch(/^BAD_ARGUMENT: attach: the option pid must be/);
});

test('the command line refuses what cannot go with --pid', async () => {
  for (const args of [
    ['--pid', 'shop'],
    ['--pid', '0'],
    ['--pid', '99999999', '--objc'],
    ['--pid', '99999999', '--classpath', '.'],
    ['--connect', '0', '--private'],
  ]) {
    expect((await farcall(['repl', ...args])).status, args.join(' ')).toBe(2);
  }
});

test('a process that is no JVM is not signalled, and then is not there', async () => {
  const { child, ended } = start('cat', []);
  expect(await refusal(child.pid)).toMatch(/^HOST_UNAVAILABLE: Process \d+ is cat, not a JVM/);
  child.stdin.end();
  expect((await ended).status).toBe(0);
  expect(await refusal(child.pid)).toContain(`There is no process ${child.pid}.`);
});

test('a thread, a stopped JVM, another user, a bad policy and a JRE', async () => {
  const app = await startPlainApp();
  const thread = readdirSync(`/proc/${app.pid}/task`).find((id) => Number(id) !== app.pid);
  expect(await refusal(Number(thread))).toContain(`is a thread. Its process is ${app.pid}.`);

  app.child.kill('SIGSTOP');
  const state = async () => (await start('ps', ['-o', 'stat=', '-p', `${app.pid}`]).ended).stdout;
  await expect.poll(state).toMatch(/^T/);
  expect(await refusal(app.pid)).toContain('is stopped');
  app.child.kill('SIGCONT');

  vi.spyOn(process, 'geteuid').mockReturnValueOnce(process.geteuid() + 1);
  expect(await refusal(app.pid)).toMatch(/^UNAUTHORIZED: .* belongs to another user/);

  expect(await refusal(app.pid, { policy: { deny: ['a#b#c'] } })).toMatch(/^BAD_ARGUMENT: .*a#b#c/);
  const allow = Array.from({ length: 100 }, (_, i) => `com.example.Class${i}`);
  expect(await refusal(app.pid, { policy: { allow } })).toMatch(/^BAD_ARGUMENT: .*fewer rules/);

  const java = onPath(javaProgram()) ?? javaProgram();
  const jre = folderWith({ 'bin/java': `#!/bin/sh\nexec "${java}" --limit-modules java.se "$@"` });
  chmodSync(join(jre, 'bin/java'), 0o755);
  vi.stubEnv('JAVA_HOME', jre);
  expect(await refusal(app.pid)).toMatch(/needs a JDK, and .* has no attach tools/);
  await expectUntouched(app);
});

/** In a file, a flag cannot be seen from outside, so the JVM itself has to refuse. */
const unseen = (flags) => [`@${join(folderWith({ flags }), 'flags')}`];

test.each([
  ['attaching', () => ['-XX:+DisableAttachMechanism', '-XX:-UsePerfData'], /forbids attaching/],
  ['attaching, unseen', () => unseen('-XX:+DisableAttachMechanism'), /not support the attach/],
  ['attaching and signals', () => unseen('-Xrs -XX:+DisableAttachMechanism'), /would kill it/],
  ['agents', () => ['-XX:-EnableDynamicAgentLoading'], /forbids agents/],
  ['agents, unseen', () => unseen('-XX:-EnableDynamicAgentLoading'), /EnableDynamicAgentLoading/],
])('a JVM without %s', async (_, flags, reason) => {
  const app = await startPlainApp(flags());
  expect(await refusal(app.pid)).toMatch(reason);
  await expectUntouched(app);
});

test('a JVM with -Xrs is attached to by its socket, and left alone once that is gone', async () => {
  const app = await startPlainApp(['-Xrs']);
  await (await attach({ pid: app.pid })).close();
  // Every JVM on Linux has it there, and systems clear that folder of old files.
  rmSync(`/proc/${app.pid}/root/tmp/.java_pid${app.pid}`);
  expect(await refusal(app.pid)).toContain('would kill it');
  expect(await isRunning(app.pid)).toBe(true);
});
