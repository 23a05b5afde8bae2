import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { launch } from 'farcall/node';
import { afterEach, expect, test, vi } from 'vitest';
import { javaProgram } from '../../src/node/java/command.js';
import { run } from '../support/calls.js';
import { start } from '../support/cli.js';
import { fixtures, projectPath } from '../support/harness.js';
import { frame, hello, runMessage } from '../support/raw-client.js';
import { call } from './support.js';

const classpath = [projectPath('dist/java/farcall.jar'), ...fixtures.java.classpath].join(':');
const host = (args, options, jvmArgs = []) =>
  start(javaProgram(), [...jvmArgs, '-cp', classpath, 'dev.farcall.host.Host', ...args], options);
const invoke = (className, method, ...args) => [0, [13, className], method, ...args];

afterEach(() => vi.unstubAllEnvs());

test('on stdio, it keeps native output apart and ends with its input, whatever is stuck', async () => {
  const running = host([], {}, ['-Dfarcall.shutdownWaitMs=100']);
  const steps = [
    invoke('fixtures.Faults', 'linger'),
    [10, 'java.lang.System.out'],
    [0, 1, 'println', 'printed'],
    invoke('fixtures.Faults', 'hang'),
  ];
  running.child.stdin.write(Buffer.concat([frame(hello(null)), frame(runMessage(1, steps))]));
  await expect.poll(() => running.stderr).toBe('printed\n');
  running.child.stdin.end();
  const { status, stdout, stderr } = await running.ended;
  expect(stderr).toContain('shutdown hooks were still running after 100 ms');
  expect(status).toBe(3);
  expect(stdout).not.toContain('printed');
});

test.each([
  [['--nonsense'], 'no option --nonsense'],
  [['--max-depth'], 'needs a value'],
  [['--max-depth', 'deep'], "not 'deep'"],
  [['--pipes', '3'], 'two file descriptors'],
  [['--deny', 'java.io.*, java.net.*'], 'not a policy rule'],
  [['--listen', '0'], 'FARCALL_TOKEN'],
])('%j is wrong usage', async (args, text) => {
  const { status, stderr } = await host(args, { input: '', env: { FARCALL_TOKEN: '' } }).ended;
  expect([status, stderr]).toEqual([2, expect.stringContaining(text)]);
});

/** The default JDK, and any other in Debian's folder that can run the fixtures. */
function javaHomes() {
  const folder = '/usr/lib/jvm';
  const others = (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => Number(name.match(/\d+/)?.[0]) > 17)
    .map((name) => join(folder, name));
  return [dirname(dirname(javaProgram())), ...others];
}

test.each(javaHomes())('it works and warns of nothing on the JVM in %s', async (home) => {
  vi.stubEnv('JAVA_HOME', home);
  let output = '';
  const java = await launch('java', {
    ...fixtures.java,
    onOutput: (text) => {
      output += text;
    },
  });
  const result = await run(java, (c) => {
    c.returnVar = [
      call(c, 'java.util.Arrays', 'copyOf', new Uint8Array(100_000), 1),
      call(c, 'fixtures.Events', 'label', { priority: () => 1 }),
      call(c, 'fixtures.Events', 'twice', () => 2),
      c.newNativeObjectFromJSON({ left: 1 }, 'fixtures.Models.Pair').snapshot(),
    ];
  });
  expect(await java.names('java.util.HashM')).toEqual(['java.util.HashMap']);
  await java.close();
  expect(result).toEqual([Uint8Array.of(0), 'x-y1', 4, { left: 1, right: null }]);
  expect(output).toBe('');
});
