// Plays the part of Flutter's engine that lies between an isolate and the platform: it carries
// messages, in order, between a Dart VM and a native process. Each side's doubles speak in lines.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, vi } from 'vitest';

/** Is given what to do when a process is no longer needed. */
type AtEnd = (cleanUp: () => void) => void;

/** `notes` holds what a process's code has reported. */
class Peer {
  readonly notes = [];
  stderr = '';
  readonly #child;
  #hasEnded = false;

  constructor([program, ...args]: string[], env, atEnd: AtEnd, onLine: (words: string[]) => void) {
    this.#child = spawn(program, args, { env: { ...process.env, ...env } });
    atEnd(() => this.kill());
    this.#child.on('close', () => {
      this.#hasEnded = true;
    });
    this.#child.stderr.setEncoding('utf8').on('data', (text) => {
      this.stderr += text;
    });
    this.#child.stdin.on('error', () => {});
    createInterface(this.#child.stdout).on('line', (line) => {
      line.startsWith('note ')
        ? this.notes.push(JSON.parse(line.slice(5)))
        : onLine(line.split(' '));
    });
  }

  write(line: string): void {
    this.#child.stdin.write(`${line}\n`);
  }

  kill(): void {
    this.#child.kill('SIGKILL');
  }

  /** Waits for a note, and takes it off the list. */
  async take(isWanted: (note) => boolean, partner: Peer = this, timeout = 30_000) {
    const ended = () => [this, partner].find((peer) => peer.#hasEnded);
    await vi.waitUntil(() => this.notes.some(isWanted) || ended(), { interval: 5, timeout });
    if (!this.notes.some(isWanted)) throw new Error(`A process ended.\n${ended().stderr}`);
    return this.notes.splice(this.notes.findIndex(isWanted), 1)[0];
  }

  async noted(text: string): Promise<void> {
    await this.take((note) => note === text);
  }
}

/** The native process, which by default ends with the test. A test fails if it leaves anything in `violations`. */
export class Device extends Peer {
  readonly violations: string[] = [];
  readonly engines = new Map<string, Engine>();

  constructor(
    readonly platform: string,
    readonly commands: { native: string[]; dart: string[] },
    readonly atEnd: AtEnd = onTestFinished,
  ) {
    super(commands.native, {}, atEnd, ([kind, ...words]) => {
      if (kind === 'violation') this.violations.push(words.join(' '));
      else this.engines.get(words[0])?.fromPlatform(kind, words[1], words[2]);
    });
    atEnd(() => void expect(this.violations, this.stderr).toEqual([]));
  }

  /** Runs commands as one task on the main thread, and waits for it. */
  async perform(...commands: string[]): Promise<void> {
    this.write([...commands, 'note performed'].join(';'));
    await this.noted('performed');
  }
}

export class Engine {
  /** Every message that the platform has sent, as the line that delivers it. */
  readonly received: string[] = [];
  /** The data of every message that Dart has sent. */
  readonly sent: string[] = [];
  /** Called before each message goes on to the platform. */
  onSend = () => {};
  isolate: Peer;
  #generation = 0;

  constructor(
    readonly device: Device,
    readonly name: string,
  ) {
    device.engines.set(name, this);
    this.hotRestart();
  }

  /** A new isolate gets the old one's messages, but not the replies to its own. */
  hotRestart(): void {
    const generation = ++this.#generation;
    const env = { TARGET_PLATFORM: this.device.platform };
    this.isolate?.kill();
    this.isolate = new Peer(this.device.commands.dart, env, this.device.atEnd, (words) => {
      const [kind, id, channel, data] = words;
      if (generation !== this.#generation) return;
      if (kind !== 'send') return void this.device.violations.push(words.join(' '));
      this.sent.push(data);
      this.onSend();
      this.device.write(`send ${this.name} ${generation}.${id} ${channel} ${data}`);
    });
  }

  fromPlatform(kind: string, address: string, data: string): void {
    if (kind === 'message') {
      this.received.push(`message ${address} ${data}`);
      this.isolate.write(this.received.at(-1));
    } else if (address.startsWith(`${this.#generation}.`)) {
      this.isolate.write(`reply ${address.split('.')[1]} ${data}`);
    }
  }

  /** What a step of test/flutter/dart/app.dart gives, or its error. */
  async step(name: string) {
    this.isolate.write(name);
    return this.#next(name);
  }

  /** The next events of the stream that `listen NAME` began. */
  async events(name: string, count: number) {
    const events = [];
    while (events.length < count) events.push(await this.#next(`event ${name}`));
    return events;
  }

  async #next(key: string) {
    return (await this.isolate.take((note) => Object.hasOwn(Object(note), key), this.device))[key];
  }
}
