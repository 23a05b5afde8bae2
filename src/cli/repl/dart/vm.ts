// The Dart VM that runs the entries and holds the connection. Its half of this conversation is
// native/dart/lib/src/repl/serve.dart.
import { type ChildProcessByStdio, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import type { ClassDescription } from '../../../connection/description.js';
import type { Platform } from '../../../graph/graph.js';
import { packagePath } from '../../../node/package-path.js';
import { printOut } from '../../output.js';
import { dartCommand, snapshotFor } from './toolchain.js';

/** Entries are hot-reloaded. The service listens on loopback, at an address with a secret in it. */
const RELOADABLE = ['--enable-vm-service=0/127.0.0.1', '--no-dds', '-DSILENT_VM_SERVICE=true'];

/** A native name, an object's class, a native member, or the members of one of Dart's own values. */
export type Outline =
  | { path: string }
  | { type: ClassDescription }
  | { owner: Outline; name: string }
  | { members: string[] };

/** What each request gives. */
interface Results {
  open: { platform: Platform; runtime: string };
  declare: null;
  evaluate: { isIncomplete?: true; hasValue?: boolean; outline?: Outline | null };
  show: string | null;
  cancel: boolean;
  reconnect: null;
  describe: ClassDescription;
  names: string[];
  variables: string[];
  tools: string[];
  peek: Outline | null;
  close: null;
}

export interface Message {
  readonly kind: 'failure' | 'warning' | 'note' | 'progress';
  readonly text: string;
}

type Reply = { id: number; result?: unknown; error?: string };

/** A request that failed. Dart has worded the message. */
export class DartFailure extends Error {}

/** What requests fail with once the VM has ended. */
export class DartEnded extends Error {}

export class DartVM {
  /** Resolves with the exit status, as a shell would give it. */
  readonly ended: Promise<number>;
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  readonly #marker: Buffer;
  #lastId = 0;
  #hasEnded = false;
  #unread: Buffer = Buffer.alloc(0);

  private constructor(
    private readonly child: ChildProcessByStdio<Writable, Readable, null>,
    secret: string,
    private readonly onMessage: (message: Message) => void,
  ) {
    this.#marker = Buffer.from(`\0${secret}`);
    child.stdin.on('error', () => {});
    child.stdout.on('data', (chunk) => this.#read(chunk));
    // A process that an entry started may hold the pipe open.
    child.once('exit', () => setTimeout(() => child.stdout.destroy(), 250).unref());
    this.ended = new Promise((resolve) => {
      child.once('error', () => resolve(1));
      child.once('close', (code, signal) =>
        resolve(code ?? 128 + constants.signals[signal ?? 'SIGKILL']),
      );
    });
    void this.ended.then(() => {
      this.#hasEnded = true;
      for (const [id, answer] of this.#waiting) answer({ id });
    });
  }

  /** The VM ends, and removes its folder, when this process ends in any way. */
  static async start(target: string[], onMessage: (message: Message) => void): Promise<DartVM> {
    const folder = mkdtempSync(join(tmpdir(), 'farcall-repl-'));
    const remove = (): void => rmSync(folder, { recursive: true, force: true });
    process.once('exit', remove);
    const dart = dartCommand(folder);
    const snapshot = await snapshotFor(dart, folder);
    const entries = join(folder, 'repl.dart');
    copyFileSync(packagePath('native/dart/lib/src/repl/boot.dart'), entries);
    const secret = randomUUID();
    const [program, ...flags] = dart;
    const child = spawn(program, [...flags, ...RELOADABLE, entries, snapshot, secret, ...target], {
      stdio: ['pipe', 'pipe', 'inherit'],
      // In a process group of its own, it hears of Ctrl-C only as a request to cancel.
      detached: process.platform !== 'win32',
    });
    const vm = new DartVM(child, secret, onMessage);
    void vm.ended.then(() => {
      process.off('exit', remove);
      remove();
    });
    return vm;
  }

  ask<K extends keyof Results>(operation: K, argument = ''): Promise<Results[K]> {
    if (this.#hasEnded) return Promise.reject(new DartEnded());
    const id = ++this.#lastId;
    this.child.stdin.write(`${JSON.stringify([id, operation, argument])}\n`);
    return new Promise((resolve, reject) => {
      this.#waiting.set(id, ({ result, error }) => {
        this.#waiting.delete(id);
        if (result !== undefined) resolve(result as Results[K]);
        else reject(error === undefined ? new DartEnded() : new DartFailure(error));
      });
    });
  }

  /** Ends it, whatever it is doing. A host that it launched then ends too. */
  async kill(): Promise<void> {
    this.child.kill('SIGKILL');
    await this.ended;
  }

  /** Passes on what the user's code prints, and takes out the lines that begin with the marker. */
  #read(chunk: Buffer): void {
    const marker = this.#marker;
    let rest = Buffer.concat([this.#unread, chunk]);
    for (;;) {
      const found = rest.indexOf(marker);
      const start = found < 0 ? startOfPartial(rest, marker) : found;
      if (start > 0) printOut(rest.subarray(0, start));
      rest = rest.subarray(start);
      const end = found < 0 ? -1 : rest.indexOf('\n');
      if (end < 0) break;
      const sent: Reply | Message = JSON.parse(rest.toString('utf8', marker.length, end));
      rest = rest.subarray(end + 1);
      if ('id' in sent) this.#waiting.get(sent.id)?.(sent);
      else this.onMessage(sent);
    }
    this.#unread = rest;
  }
}

/** Where `bytes` ends with the beginning of the marker, or else its length. */
function startOfPartial(bytes: Buffer, marker: Buffer): number {
  const start = bytes.lastIndexOf(0);
  const isPartial =
    start >= 0 && marker.subarray(0, bytes.length - start).equals(bytes.subarray(start));
  return isPartial ? start : bytes.length;
}
