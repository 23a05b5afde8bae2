// Plays the part of Flutter's engine that lies between an isolate and the platform: it carries
// messages, in order, between a Dart VM and a native process. Each side's doubles speak in lines.
import { createInterface } from 'node:readline';
import { expect, onTestFinished } from 'vitest';
import { start } from '../support/cli.js';

/** A process that ends with the test. `notes` holds what its code has reported. */
class Peer {
  readonly notes = [];
  readonly #running;
  #hasEnded = false;

  constructor([program, ...args]: string[], env, onLine: (words: string[]) => void) {
    this.#running = start(program, args, { env });
    this.#running.ended.then(() => {
      this.#hasEnded = true;
    });
    this.#running.child.stdin.on('error', () => {});
    createInterface(this.#running.child.stdout).on('line', (line) => {
      line.startsWith('note ')
        ? this.notes.push(JSON.parse(line.slice(5)))
        : onLine(line.split(' '));
    });
  }

  get stderr(): string {
    return this.#running.stderr;
  }

  write(line: string): void {
    this.#running.child.stdin.write(`${line}\n`);
  }

  kill(): void {
    this.#running.child.kill('SIGKILL');
  }

  /** Waits for a note, and takes it off the list. */
  async take(isWanted: (note) => boolean, partner: Peer = this) {
    const ended = () => [this, partner].find((peer) => peer.#hasEnded);
    await expect.poll(() => this.notes.some(isWanted) || ended(), { interval: 5 }).toBeTruthy();
    if (!this.notes.some(isWanted)) throw new Error(`A process ended.\n${ended().stderr}`);
    return this.notes.splice(this.notes.findIndex(isWanted), 1)[0];
  }

  async noted(text: string): Promise<void> {
    await this.take((note) => note === text);
  }
}

/** The native process. A test fails if it leaves anything in `violations`. */
export class Device extends Peer {
  readonly violations: string[] = [];
  readonly engines = new Map<string, Engine>();

  constructor(
    readonly platform: string,
    readonly commands: { native: string[]; dart: string[] },
  ) {
    super(commands.native, {}, ([kind, ...words]) => {
      if (kind === 'violation') this.violations.push(words.join(' '));
      else this.engines.get(words[0])?.fromPlatform(kind, words[1], words[2]);
    });
    onTestFinished(() => void expect(this.violations, this.stderr).toEqual([]));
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
    this.isolate = new Peer(this.device.commands.dart, env, (words) => {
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
    return (await this.isolate.take((note) => Object.hasOwn(Object(note), name), this.device))[
      name
    ];
  }
}
