import { once } from 'node:events';
import type { Connection } from '../../connection/connection.js';
import { printable } from '../../graph/format.js';
import { Recorder } from '../../natural/recorder.js';
import { isCancellation, Job, supervise } from '../job.js';
import type { TargetFlags } from '../options.js';
import { InputError, printNote, reportThrown } from '../output.js';
import { openTarget } from '../target.js';
import { Completer } from './complete.js';
import { Evaluator } from './evaluator.js';
import { defineMentioned, defineScope } from './scope.js';
import { Shapes } from './shapes.js';
import { type Shown, show } from './show.js';
import { signaturesOf } from './signatures.js';
import { IncompleteInput, toJavaScript } from './source.js';

export interface ReplFlags extends TargetFlags {
  trace?: boolean;
}

export interface ShellCommand {
  readonly help: string;
  run(argument: string): Promise<void>;
}

/** What the REPL does with an input, whether that comes from a terminal or a pipe. */
export class Shell {
  hasFailed = false;
  /** Runs the synchronous part of an input. A terminal makes it interruptible. */
  guard: (body: () => void) => void = (body) => body();
  readonly commands: Readonly<Record<string, ShellCommand>> = {
    sig: {
      help: 'Show the signatures of a class, object or method: .sig java.lang.Math.max',
      run: (code) => this.#attempt(() => this.#printSignatures(code)),
    },
    trace: {
      help: 'Turn the drawing of each step on or off',
      run: async (state) => {
        this.#trace = state ? state === 'on' : !this.#trace;
        supervise(this.connection, this.#trace, this.report);
        printNote(`Tracing is ${this.#trace ? 'on' : 'off'}.`);
      },
    },
  };
  readonly #evaluator = new Evaluator();
  readonly #recorder: Recorder;
  #trace: boolean;
  #running: AbortController | undefined;
  /** One failure can arrive by two ways in the course of an input. */
  #lastError: { error: unknown } | undefined;

  private constructor(
    connection: Connection,
    private readonly flags: ReplFlags,
  ) {
    this.#recorder = Recorder.of(connection);
    this.#trace = flags.trace ?? false;
  }

  static async open(flags: ReplFlags): Promise<Shell> {
    const shell = new Shell(await openTarget(flags), flags);
    shell.#prepare();
    return shell;
  }

  get connection(): Connection {
    return this.#recorder.connection;
  }

  get completer(): Completer {
    return new Completer(this.#evaluator, new Shapes(this.connection));
  }

  /** Gives the result, or undefined after printing an error. It throws only `IncompleteInput`. */
  async evaluate(input: string): Promise<Shown | undefined> {
    let shown: Shown | undefined;
    await this.#attempt(async (signal) => {
      const code = await toJavaScript(input);
      await this.#reconnect();
      await defineMentioned(this.connection, code, await this.#evaluator.variables());
      if (!signal.aborted) shown = await this.#run(code, signal);
    });
    return shown;
  }

  /** Gives up on the running input. */
  cancel(): void {
    this.#running?.abort();
  }

  /** Prints an error that has no caller, unless it only follows from Ctrl-C. */
  readonly report = (error: unknown): void => {
    if (!isCancellation(error)) this.#fail(error);
  };

  #fail(error: unknown): void {
    if (this.#lastError && this.#lastError.error === error) return;
    this.#lastError = { error };
    this.hasFailed = true;
    reportThrown(error);
  }

  async #attempt(action: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.#lastError = undefined;
    this.#running = new AbortController();
    const { signal } = this.#running;
    try {
      await Promise.race([once(signal, 'abort'), action(signal)]);
    } catch (error) {
      if (error instanceof IncompleteInput) throw error;
      if (!signal.aborted) this.#fail(error);
    } finally {
      this.#running = undefined;
    }
    if (signal.aborted) printNote('Cancelled.');
  }

  #run(code: string, signal: AbortSignal): Promise<Shown> {
    const recorder = this.#recorder;
    const job = new Job(this.connection);
    signal.addEventListener('abort', () => job.cancel());
    const finish = async (value: unknown): Promise<Shown> => {
      const shown = await show(value, recorder);
      await recorder.settled();
      return shown;
    };
    const start = (): Promise<Shown> =>
      this.#evaluator.evaluate(code, (value) => job.run(() => finish(value)));
    return new Promise((resolve) => job.run(() => this.guard(() => resolve(start()))));
  }

  async #printSignatures(code: string): Promise<void> {
    await this.#reconnect();
    const lines = signaturesOf(await this.completer.shapeOf(code), this.connection.platform);
    if (lines.length === 0) {
      throw new InputError(
        `.sig takes a native class, object or method, and found none in "${code}".`,
      );
    }
    process.stdout.write(`${lines.map(printable).join('\n')}\n`);
  }

  /** Happens between inputs, so a call that was cut off is never sent again. */
  async #reconnect(): Promise<void> {
    if (!this.connection.internals.hasEnded) return;
    try {
      this.#recorder.moveTo(await openTarget(this.flags));
    } catch (error) {
      // The input may need no executor. If it does, it fails with DISCONNECTED.
      printNote(`Cannot reconnect yet. ${(error as Error).message}`);
      return;
    }
    this.#prepare();
    const what = this.flags.connect ? 'Reconnected.' : 'Started a new host.';
    printNote(`${what} Objects from before are gone.`);
  }

  #prepare(): void {
    supervise(this.connection, this.#trace, this.report);
    defineScope(this.connection);
  }
}
