import { FarcallError } from '../../graph/error.js';
import type { ExecuteOptions } from '../../graph/execution.js';
import type { Batch } from './batch.js';
import type { Operation } from './operation.js';
import { plan } from './plan.js';

type OpenBatch = (options: ExecuteOptions | undefined, parks: boolean) => Batch;

/**
 * Sends the calls of one line of execution in order: those of the program, or those of one
 * callback, which must not queue behind the call that is waiting for it.
 */
export class Sequence {
  readonly #queue = new Set<Operation>();
  /** The batches that have not ended, but for those that park. */
  readonly #open = new Set<Batch>();
  #last: Batch | undefined;
  /** Resolves when the batches so far have been sent, if any must still wait. */
  #turn: Promise<void> | undefined;

  /** @param blocksSince Batches from before this position cannot end while the callback runs. */
  constructor(
    private readonly openBatch: OpenBatch,
    private readonly blocksSince = 0,
  ) {}

  get turn(): Promise<void> | undefined {
    return this.#turn;
  }

  add(operation: Operation): void {
    if (this.#queue.add(operation).size > 1) return;
    // `await` calls `then` one microtask later. Two leave it time to say which result it wants.
    void Promise.resolve().then(() => Promise.resolve().then(() => this.flush()));
  }

  has(operation: Operation): boolean {
    return this.#queue.has(operation);
  }

  /** Takes back what was recorded from `position` on. */
  abandon(position: number): void {
    for (const operation of this.#queue)
      if (operation.position >= position) this.#queue.delete(operation);
  }

  flush(options?: ExecuteOptions): void {
    if (this.#queue.size === 0) return;
    // A field takes its place when it is named, but is recorded only when it proves not a method.
    const operations = [...this.#queue].sort((a, b) => a.position - b.position);
    this.#queue.clear();
    for (const batch of plan(operations, (parks) => this.openBatch(options, parks))) {
      this.#dispatch(batch);
    }
  }

  /** Waits for the batches that nobody awaits, and throws the first of their failures. */
  async settled({ all = false } = {}): Promise<void> {
    this.flush();
    const batches = [...this.#open].filter((batch) => all || !batch.isAwaited);
    const unobserved = batches.filter((batch) => !batch.isObserved);
    for (const batch of unobserved) batch.isObserved = true;
    await Promise.all(batches.map((batch) => batch.done));
    const errors = unobserved.flatMap(({ failure }) => (failure ? [failure.error] : []));
    if (errors.length > 0) throw new Set(errors).size > 1 ? together(errors) : errors[0];
  }

  #dispatch(batch: Batch): void {
    const waits = [...batch.needs].map((needed) => this.#endOf(needed));
    if (this.#turn) waits.push(this.#turn);
    // The executor keeps the order of arrival only within one thread.
    const last = this.#last;
    if (last && last.thread !== batch.thread && this.#open.has(last)) waits.push(last.done);
    const isOrdered = !batch.parks && batch.thread !== 'background';
    if (isOrdered) {
      this.#last = batch;
      this.#open.add(batch);
      void batch.done.then(() => {
        this.#open.delete(batch);
        if (this.#last === batch) this.#last = undefined;
      });
    }
    if (waits.length === 0) return void batch.send();
    const sent: Promise<void> = Promise.all(waits)
      .then(
        () => void batch.send(),
        (error) => batch.fail(error),
      )
      .then(() => {
        if (this.#turn === sent) this.#turn = undefined;
      });
    if (isOrdered) this.#turn = sent;
  }

  #endOf(needed: Batch): Promise<void> {
    if (needed.parks || needed.position >= this.blocksSince) return needed.done;
    // If its reply has come, it ends before the next timer. If not, it waits for this callback.
    return new Promise((resolve, reject) => {
      void needed.done.then(resolve);
      setTimeout(() => reject(deadlock()));
    });
  }
}

function deadlock(): FarcallError {
  return new FarcallError(
    'INVALID_GRAPH',
    'A callback uses a result of the expression that is waiting for the callback. ' +
      'Await that result before the expression.',
  );
}

function together(errors: unknown[]): AggregateError {
  return new AggregateError(errors, 'Several calls that nobody awaited have failed.');
}
