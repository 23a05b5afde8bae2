import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { projectPath } from './harness.js';

export const cliPath = projectPath('dist/cli/main.js');

interface Options {
  cwd?: string;
  env?: Record<string, string | undefined>;
  input?: string | Uint8Array;
}

/** Whichever test first needs some headers would see this line. It may come in several chunks. */
const READING_HEADERS = /farcall: reading the headers of .*\r?\n/g;

/** Starts a program, which is killed when the test ends. `stdout` and `stderr` grow as it runs. */
export function start(program: string, args: string[], { cwd, env, input }: Options = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  const running = {
    child,
    stdout: '',
    stderr: '',
    ended: once(child, 'close').then(([status]) => ({
      status: status as number | null,
      stdout: running.stdout,
      stderr: running.stderr,
    })),
    /** The first line of stdout, as JSON. */
    async announcement() {
      await expect
        .poll(() => running.stdout || running.child.exitCode, { timeout: 120_000 })
        .toMatch(/\n/);
      return JSON.parse(running.stdout.split('\n')[0]);
    },
  };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      running[name] = (running[name] + text).replace(READING_HEADERS, '');
    });
  }
  if (input !== undefined) child.stdin.on('error', () => {}).end(input);
  onTestFinished(() => void child.kill('SIGKILL'));
  return running;
}

export function startFarcall(args: string[], options?: Options) {
  return start(process.execPath, [cliPath, ...args], options);
}

/** Runs the built `farcall` command to its end. */
export function farcall(args: string[], options?: Options) {
  return startFarcall(args, { input: '', ...options }).ended;
}

/** A folder with these files in it, removed when the test ends. Its name has a space. */
export function folderWith(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'farcall test '));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Saves as many editors do, by renaming. For `--watch`, one save is then exactly one run. */
export function saveByRenaming(folder: string, name: string, text: string) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, 'saving.tmp'), text);
  renameSync(join(folder, 'saving.tmp'), join(folder, name));
}

/** Whether a process runs. One that has ended but has not been reaped does not. */
export async function isRunning(pid: number): Promise<boolean> {
  const { stdout } = await start('ps', ['-o', 'stat=', '-p', String(pid)]).ended;
  return /^\s*[^Z\s]/.test(stdout);
}
