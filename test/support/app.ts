// Apps that the tests attach to. Nothing attaches to a JVM that a test did not start.
import { expect } from 'vitest';
import { javaProgram } from '../../src/node/java/home.js';
import { start } from './cli.js';
import { fixtures } from './harness.js';

export const QUICK_JVM = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

/** Starts a JVM that prints "ready", and then answers each line. It is killed when the test ends. */
export async function startApp(args: string[], options = {}) {
  const app = start(javaProgram(), [...QUICK_JVM, ...args], options);
  await expect
    .poll(() => (app.child.exitCode === null ? app.stdout : `exited: ${app.stderr}`), {
      timeout: 120_000,
    })
    .toMatch(/^ready$/m);
  return Object.assign(app, {
    pid: app.child.pid as number,
    async ask(line: string): Promise<string> {
      const from = app.stdout.length;
      app.child.stdin.write(`${line}\n`);
      const answer = () => /^> (.*)\n/m.exec(app.stdout.slice(from))?.[1];
      await expect.poll(answer).toBeDefined();
      return answer() as string;
    },
    /** The TCP addresses that it listens on. */
    async listeners(): Promise<string[]> {
      const { stdout } = await start('ss', ['-Hltnp']).ended;
      const own = stdout.split('\n').filter((line) => line.includes(`pid=${app.child.pid},`));
      return own.map((line) => line.split(/\s+/)[3]);
    },
  });
}

/** fixtures.Running, which has no farcall on its class path unless it is given one. */
export function startPlainApp(flags: string[] = [], { classpath = [], env = {}, cwd = '.' } = {}) {
  const path = [...fixtures.java.classpath, ...classpath].join(':');
  return startApp([...flags, '-cp', path, 'fixtures.Running'], { env, cwd });
}
