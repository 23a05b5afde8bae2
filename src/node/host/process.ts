import { type ChildProcess, spawn } from 'node:child_process';
import type { Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';

/** How much of a host's output to keep, to say why it died. */
const TAIL_CHARACTERS = 4000;
/** How long a host may take to end by itself. Its shutdown hooks run in this time. */
const GRACE_MS = 3000;
/** How long its last output may take to arrive. A child of the host can hold the pipes open. */
const DRAIN_MS = 250;

/** A program and its arguments. No shell ever sees them. */
export interface Command {
  readonly label: string;
  readonly program: string;
  readonly args: readonly string[];
  /** What to tell the user if the program is not there. */
  readonly whenMissing: string;
}

/** A running host. It ends when its input does, so it cannot outlive this process. */
export class HostProcess {
  readonly child: ChildProcess;
  /** Resolves, once the host has ended, with how it did and what it last wrote. */
  readonly ended: Promise<string>;
  #tail = '';

  constructor(
    command: Command,
    options: { stdio: ('ignore' | 'pipe')[]; env?: NodeJS.ProcessEnv },
    private readonly onOutput: (text: string) => void,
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
        const status = signal ? `was killed by ${signal}` : `exited with status ${code}`;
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
    this.#tail = (this.#tail + text).slice(-TAIL_CHARACTERS);
    this.onOutput(text);
  }

  /** Waits for a host whose input has ended, and kills it if it takes too long. */
  async stop(): Promise<string> {
    const timer = setTimeout(() => this.child.kill('SIGKILL'), GRACE_MS);
    try {
      return await this.ended;
    } finally {
      clearTimeout(timer);
    }
  }
}
