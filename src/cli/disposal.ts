// What a script undoes before it is reloaded, and at the end.
import { constants } from 'node:os';
import { FarcallError } from '../graph/error.js';
import { typeNameOf } from '../graph/name.js';
import { Recorder } from '../natural/recorder.js';
import { Job } from './job.js';
import { exit, printWarning } from './output.js';
import { endsWithin, getPastStuckCall } from './stuck.js';

/** How long one function may take. One that hangs must not stop every later reload. */
const PATIENCE_MS = 10_000;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The end of one run of a script. */
export class Disposal {
  readonly #functions: (() => unknown)[] = [];
  #done: Promise<void> | undefined;

  constructor(
    private readonly job: Job,
    private readonly report: (error: unknown) => void,
  ) {}

  get isEmpty(): boolean {
    return this.#functions.length === 0;
  }

  /** The script's `onDispose`. A run that has already been replaced has its function called at once. */
  readonly add = (dispose: () => unknown): void => {
    if (typeof dispose !== 'function') {
      const given = typeNameOf(dispose);
      throw new FarcallError('BAD_ARGUMENT', `onDispose() takes a function, not ${given}.`);
    }
    if (this.#done) return void this.#call(dispose);
    // Only now, since a handler would keep Ctrl-C from ending a script that never yields.
    if (this.isEmpty) for (const signal of SIGNALS) process.once(signal, this.#onSignal);
    this.#functions.push(dispose);
  };

  /** Stops the run, and calls its functions, the last first. Its objects are still there for them. */
  run(): Promise<void> {
    this.#done ??= this.#callAll();
    return this.#done;
  }

  async #callAll(): Promise<void> {
    this.job.cancel();
    await getPastStuckCall(this.job.connection);
    for (const dispose of this.#functions.reverse()) await this.#call(dispose);
    for (const signal of SIGNALS) process.off(signal, this.#onSignal);
  }

  /** The script's own job can make no more calls, so each function has a new one. */
  async #call(dispose: () => unknown): Promise<void> {
    const { connection } = this.job;
    const job = new Job(connection);
    const call = async (): Promise<void> => {
      await dispose();
      await Recorder.of(connection).settled();
    };
    const ended = job.run(call).catch((error) => job.isCancelled || this.report(error));
    if (await endsWithin(ended, PATIENCE_MS)) return;
    printWarning(`An onDispose function had not ended after ${PATIENCE_MS / 1000} s.`);
    job.cancel();
    await new Job(connection).run(() => getPastStuckCall(connection));
  }

  readonly #onSignal = async (signal: (typeof SIGNALS)[number]): Promise<void> => {
    await this.run();
    await this.job.connection.close();
    await exit(128 + constants.signals[signal]);
  };
}
