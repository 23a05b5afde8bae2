import { once } from 'node:events';
import type { Connection } from '../../connection/connection.js';
import { printable } from '../../graph/printable.js';
import { isChain } from '../../graph/value.js';
import { natural } from '../../natural/natural.js';
import { Recorder } from '../../natural/recorder.js';
import { isCancellation, Job, supervise } from '../job.js';
import type { TargetFlags } from '../options.js';
import { printNote, printOut, reportThrown } from '../output.js';
import { getPastStuckCall } from '../stuck.js';
import { openTarget } from '../target.js';
import { printTrace } from '../trace.js';
import { Completer, type Language } from './complete.js';
import { Continuation } from './continuation.js';
import { Evaluator } from './evaluator.js';
import { rootSignature, withHeaders } from './headers.js';
import type { Answer, Completion, Interpreter, ShellCommand } from './interpreter.js';
import { define, Scope } from './scope.js';
import { Shapes } from './shapes.js';
import { format, show } from './show.js';
import { printSignatures, SIG_HELP } from './signatures.js';
import { IncompleteInput, toJavaScript } from './source.js';

export interface ReplFlags extends TargetFlags {
  trace?: boolean;
  live?: boolean;
}

/** What the REPL does with an input, whether that comes from a terminal or a pipe. */
export class Shell implements Interpreter {
  readonly historyName = '.farcall_history';
  readonly whenUnfinished = 'The input ends in the middle of a statement.';
  hasFailed = false;
  guard: (body: () => void) => void = (body) => body();
  readonly commands: Readonly<Record<string, ShellCommand>> = {
    sig: {
      help: SIG_HELP,
      run: (code) => this.#attempt(() => this.#printSignatures(code)),
    },
    trace: {
      help: 'Turn the drawing of each step on or off',
      run: async (state) => {
        this.#trace = state ? state === 'on' : !this.#trace;
        const { supervisor } = this.connection.internals;
        if (supervisor) supervisor.trace = this.#trace ? printTrace : undefined;
        printNote(`Tracing is ${this.#trace ? 'on' : 'off'}.`);
      },
    },
  };
  readonly #evaluator = new Evaluator();
  readonly #continuation = new Continuation(this.#evaluator);
  readonly #recorder: Recorder;
  readonly #scope: Scope;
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
    this.#scope = new Scope(this.#recorder, this.#evaluator, isLive(connection, flags));
    supervise(connection, this.#trace, this.report);
  }

  static async open(flags: ReplFlags): Promise<Shell> {
    const connection = await openTarget(flags);
    try {
      return new Shell(connection, flags);
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  get connection(): Connection {
    return this.#recorder.connection;
  }

  get runtime(): string {
    return this.connection.runtime;
  }

  get prompt(): string {
    return `${this.connection.platform}> `;
  }

  get #completer(): Completer {
    const evaluator = this.#evaluator;
    const language: Language = {
      peek: (name) => evaluator.peek(name),
      names: async () => [
        ...Object.getOwnPropertyNames(globalThis).filter((name) => !name.startsWith('__')),
        ...(await evaluator.variables()),
      ],
      tools: async () => Object.keys(natural(this.connection).anything.$),
      spell: (member) => member,
    };
    return new Completer(language, this.#scope, new Shapes(withHeaders(this.connection)));
  }

  complete(code: string): Promise<Completion> {
    return this.#completer.complete(code);
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  async evaluate(input: string): Promise<Answer | undefined> {
    let answer: Answer | undefined;
    await this.#attempt(async (signal) => {
      await this.#reconnect();
      const withoutImports = (await this.#scope.imports?.take(input)) ?? input;
      const statement = await this.#continuation.complete(withoutImports);
      const code = await toJavaScript(statement);
      await this.#scope.defineMentioned(code);
      if (!signal.aborted) answer = await this.#run(statement, code, signal);
    });
    if (!answer) this.#continuation.forget();
    return answer;
  }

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
    define('_error', error);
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
    if (!signal.aborted) return;
    printNote('Cancelled.');
    await getPastStuckCall(this.connection);
  }

  #run(statement: string, code: string, signal: AbortSignal): Promise<Answer> {
    const recorder = this.#recorder;
    const job = new Job(this.connection);
    signal.addEventListener('abort', () => job.cancel());
    const finish = async (value: unknown): Promise<Answer> => {
      const shown = await show(value, recorder);
      await recorder.settled();
      const text = await format(shown, this.connection);
      if (!signal.aborted)
        this.#continuation.remember(statement, isChain(value) ? value : shown.value);
      return { value: shown.value, text };
    };
    const start = (): Promise<Answer> =>
      this.#evaluator.evaluate(code, (value) => job.run(() => finish(value)));
    return new Promise((resolve) => job.run(() => this.guard(() => resolve(start()))));
  }

  async #printSignatures(code: string): Promise<void> {
    await this.#reconnect();
    const declared = await rootSignature(this.connection, code);
    if (declared) return printOut(`${printable(declared)}\n`);
    printSignatures(code, await this.#completer.declarationOf(code), this.connection.platform);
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
    supervise(this.connection, this.#trace, this.report);
    define('connection', this.connection);
    const what = this.flags.connect || this.flags.pid ? 'Reconnected.' : 'Started a new host.';
    printNote(`${what} Objects from before are gone.`);
  }
}

/** A terminal is live where the executor allows it. Piped input keeps its copies unless it asks. */
function isLive(connection: Connection, flags: ReplFlags): boolean {
  if (flags.live) connection.internals.require('live');
  else if (!process.stdin.isTTY) return false;
  if (connection.features.includes('live')) return true;
  printNote('This executor is too old for live values, so enums and collections come as copies.');
  return false;
}
