import { type ChildProcess, spawn } from 'node:child_process';
import type { Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';

/** How much of a host's output to keep, to say why it died. */
const TAIL_CHARACTERS = 4000;
/** How long a host may take to end, beyond the time that it gives native code. */
const GRACE_MS = 5000;
/** A longer timer would overflow, and fire at once. */
const LONGEST_MS = 2 ** 31 - 1;
/** How long its last output may take to arrive. A child of the host can hold the pipes open. */
const DRAIN_MS = 250;

/** A program and its arguments. No shell ever sees them. */
export interface Command {
  readonly label: string;
  readonly program: string;
  readonly args: readonly string[];
  /** What to tell the user if the program is not there. */
  readonly whenMissing: string;
  /** How long it waits for native code, such as shutdown hooks, once its input has ended. */
  readonly shutdownMs?: number;
  /** The exit statuses that the host gives a meaning. */
  readonly statuses?: Readonly<Record<number, string>>;
}

/** Where a host's output goes, and the warnings about it. */
export interface Reports {
  readonly onOutput: (text: string) => void;
  readonly onWarning: (message: string) => void;
}

/** The `onOutput` of a program that prints errors to stderr too. Those then do not quote it again. */
export function echo(text: string): void {
  process.stderr.write(text);
}

/** A running host. It ends when its input does, so it cannot outlive this process. */
export class HostProcess {
  readonly child: ChildProcess;
  /** Resolves, once the host has ended, with how it did and what it last wrote. */
  readonly ended: Promise<string>;
  #tail = '';
  #stopping: Promise<string> | undefined;

  constructor(
    private readonly command: Command,
    options: { stdio: ('ignore' | 'pipe')[]; env?: NodeJS.ProcessEnv },
    private readonly reports: Reports,
  ) {
    // In a process group of its own, a Ctrl-C that cancels one call does not kill the host.
    const detached = process.platform !== 'win32';
    const child = spawn(command.program, command.args, { ...options, detached, windowsHide: true });
    this.child = child;
    if (child.stderr) this.forward(child.stderr);
    this.ended = new Promise((resolve) => {
      child.on('error', (error: NodeJS.ErrnoException) => {
        if (child.pid !== undefined) return;
        const cannotRun = `The ${command.label} host cannot start: ${error.message}.`;
        resolve(error.code === 'ENOENT' ? command.whenMissing : cannotRun);
      });
      child.once('exit', (code, signal) => {
        const exit = [`exited with status ${code}`, command.statuses?.[code ?? 0]];
        const status = signal ? `was killed by ${signal}` : exit.filter(Boolean).join(', ');
        const timer = setTimeout(() => {
          for (const stream of child.stdio) stream?.destroy();
        }, DRAIN_MS);
        child.once('close', () => {
          clearTimeout(timer);
          const output = this.#tail.trim() && ` Its last output:\n${this.#tail.trim()}`;
          resolve(`The ${command.label} host ${status}.${output}`);
        });
      });
    });
  }

  /** Passes on what native code prints. */
  forward(stream: Readable): void {
    const decoder = new StringDecoder();
    stream.on('data', (chunk: Buffer) => this.print(decoder.write(chunk)));
  }

  print(text: string): void {
    const { onOutput } = this.reports;
    if (onOutput !== echo) this.#tail = (this.#tail + text).slice(-TAIL_CHARACTERS);
    onOutput(text);
  }

  /** Waits for a host whose input has ended, and kills it if it takes too long. */
  stop(): Promise<string> {
    const { label, shutdownMs = 0 } = this.command;
    const ms = Math.min(shutdownMs + GRACE_MS, LONGEST_MS);
    const kill = (): void => {
      this.child.kill('SIGKILL');
      this.reports.onWarning(
        `The ${label} host had not ended after ${ms / 1000} s, and was killed.`,
      );
    };
    if (!this.#stopping) {
      const timer = setTimeout(kill, ms);
      this.#stopping = this.ended.finally(() => clearTimeout(timer));
    }
    return this.#stopping;
  }
}
