import { AsyncLocalStorage } from 'node:async_hooks';
import type { Connection } from '../connection/connection.js';
import { FarcallError } from '../graph/error.js';
import { printNote } from './output.js';
import { printTrace } from './trace.js';

export type Timers = Pick<typeof globalThis, 'setTimeout' | 'setInterval'>;

const running = new AsyncLocalStorage<Job>();
/** The cause of every error that cancelling a job gives rise to. */
const STOPPED = 'stopped by the command';

/** An executor answers a ping at once, however busy its calls are. */
const SILENCE_MS = 5000;

/** Lets jobs be cancelled on this connection. Its traces, stray errors and silences go to stderr. */
export function supervise(
  connection: Connection,
  trace: boolean | undefined,
  report: (error: unknown) => void,
): void {
  connection.internals.supervisor = {
    admit() {
      if (running.getStore()?.isCancelled) throw cancellation();
    },
    report,
    trace: trace ? printTrace : undefined,
  };
  connection.internals.watchSilence(
    SILENCE_MS,
    () =>
      printNote(
        `No answer from the executor for ${SILENCE_MS / 1000} s. ` +
          'It may be paused, or the link to it may be down. Still waiting.',
      ),
    () => printNote('The executor answers again.'),
  );
}

/** Whether this error says only that a job was cancelled. */
export function isCancellation(error: unknown): boolean {
  return error instanceof FarcallError && error.cause === STOPPED;
}

/** Passes on the errors that would otherwise end the process with Node's own report. */
export function catchStrays(report: (error: unknown) => void): void {
  process.on('uncaughtException', report).on('unhandledRejection', report);
}

/**
 * One run of a script, or one input of the REPL. JavaScript cannot be stopped, but a cancelled job
 * loses its requests and timers, and each request that it makes later fails.
 */
export class Job {
  isCancelled = false;
  /** For the job's code to use in place of the global ones. */
  readonly timers: Timers;
  readonly #started = new Set<NodeJS.Timeout>();
  readonly #abort: (reason: FarcallError) => void;

  constructor(readonly connection: Connection) {
    this.#abort = connection.internals.checkpoint();
    this.timers = {
      setTimeout: this.#tracked(setTimeout, true),
      setInterval: this.#tracked(setInterval, false),
    };
  }

  run<T>(body: () => T): T {
    return running.run(this, body);
  }

  cancel(): void {
    this.isCancelled = true;
    for (const timer of this.#started) clearTimeout(timer);
    this.#abort(cancellation());
  }

  /** Frees all that the executor holds for the connection. */
  async freeAll(): Promise<void> {
    const { connection } = this;
    const { handles, exposed } = connection.internals;
    const withdrawn = [...exposed].map((name) => connection.expose(name, null));
    for (const target of connection.internals.callbackTargets) connection.release(target);
    handles.releaseAll();
    // These fail only if the connection has ended, which frees everything too.
    await Promise.allSettled(withdrawn);
  }

  #tracked<Start extends object>(start: Start, firesOnce: boolean): Start {
    return new Proxy(start, {
      apply: (_, self, [callback, ...rest]) => {
        const once = (...args: unknown[]): void => {
          this.#started.delete(timer);
          Reflect.apply(callback, timer, args);
        };
        const fire = firesOnce && typeof callback === 'function' ? once : callback;
        const timer: NodeJS.Timeout = Reflect.apply(start as () => never, self, [fire, ...rest]);
        if (this.isCancelled) clearTimeout(timer);
        else this.#started.add(timer);
        return timer;
      },
    });
  }
}

function cancellation(): FarcallError {
  return new FarcallError('CANCELLED', 'The call was cancelled with the code that made it.', {
    cause: STOPPED,
  });
}
