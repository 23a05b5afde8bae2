import { watch } from '../../connection/deadline.js';
import { FarcallError } from '../../graph/error.js';
import type { ExecuteOptions } from '../../graph/execution.js';
import type { Limits } from '../../graph/limits.js';
import type { Batch } from './batch.js';
import { together } from './failure.js';
import { InFlight } from './in-flight.js';
import type { Operation } from './operation.js';
import { plan } from './plan.js';
import { Unsent } from './unsent.js';

type OpenBatch = (options: ExecuteOptions | undefined, parks: boolean) => Batch;

const resolved = Promise.resolve();

/**
 * Sends the calls of one line of execution in order: those of the program, or those of one
 * callback, which must not queue behind the call that is waiting for it.
 */
export class Sequence {
  readonly inFlight = new InFlight();
  readonly #unsent: Unsent;
  /** The batches that have not ended, but for those that park. */
  readonly #open = new Set<Batch>();
  #last: Batch | undefined;
  /** Resolves when all that is in order so far has been sent, if any of it must still wait. */
  #turn: Promise<void> | undefined;

  /** @param blocksSince Batches from before this position cannot end while the callback runs. */
  constructor(
    private readonly openBatch: OpenBatch,
    limits: Limits,
    private readonly blocksSince = 0,
  ) {
    this.#unsent = new Unsent(limits);
  }

  get turn(): Promise<void> | undefined {
    return this.#turn;
  }

  add(operation: Operation): void {
    const isFirst = this.#unsent.isEmpty;
    this.#unsent.add(operation);
    // `await` calls `then` one microtask later. Two leave it time to say which result it wants.
    if (isFirst) void resolved.then().then(() => this.flush());
  }

  has(operation: Operation): boolean {
    return this.#unsent.has(operation);
  }

  unsentSince(position: number): Operation[] {
    return this.#unsent.since(position);
  }

  /** Takes back what was recorded from `position` on. */
  abandon(position: number): void {
    this.#unsent.dropFrom(position);
  }

  flush(options?: ExecuteOptions): void {
    if (this.#unsent.isEmpty) return;
    const operations = this.#unsent.take();
    const batches = plan(operations, (parks) => this.openBatch(options, parks));
    for (const batch of batches) this.#dispatch(batch);
  }

  /** Calls `send` after the batches so far have been sent, and before any later one is. */
  inTurn(send: () => void): void {
    if (this.#turn) this.#takeTurn(this.#turn.then(send));
    else send();
  }

  /** Waits for the batches that nobody awaits, and throws their failures. */
  async settled({ all = false } = {}): Promise<void> {
    this.flush();
    const batches = [...this.#open].filter((batch) => all || !batch.isAwaited);
    const unobserved = batches.filter((batch) => !batch.isObserved);
    for (const batch of unobserved) batch.isObserved = true;
    await Promise.all(batches.map((batch) => batch.done));
    const errors = unobserved.flatMap(({ failure }) => (failure ? [failure.error] : []));
    if (errors.length > 0) throw together(errors);
  }

  ended(batch: Batch): void {
    this.#open.delete(batch);
    if (batch.shared.size > 0) this.inFlight.delete(batch);
    if (this.#last === batch) this.#last = undefined;
  }

  #dispatch(batch: Batch): void {
    const waits: Promise<void>[] = [];
    for (const needed of batch.needs) waits.push(this.#endOf(needed));
    if (batch.shared.size > 0) for (const { done } of this.inFlight.before(batch)) waits.push(done);
    if (this.#turn) waits.push(this.#turn);
    const headers = batch.headers?.prepare(batch.operations);
    if (headers) waits.push(headers);
    // The executor keeps the order of arrival only within one thread.
    if (this.#last && this.#last.thread !== batch.thread) waits.push(this.#last.done);
    const isOrdered = !batch.parks && batch.thread !== 'background';
    if (isOrdered) {
      this.#last = batch;
      this.#open.add(batch);
    }
    if (batch.shared.size > 0) this.inFlight.add(batch, isOrdered);
    if (waits.length === 0) return void batch.send();
    const earlier = this.#turn;
    const left = sendAfter(waits, batch);
    // One that gives up holds nothing back, but what came before it still does.
    if (isOrdered) this.#takeTurn(left.then(() => earlier));
  }

  #takeTurn(sent: Promise<void>): void {
    const turn = sent.then(() => {
      if (this.#turn === turn) this.#turn = undefined;
    });
    this.#turn = turn;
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

/** Resolves when the batch has been sent, or has failed. Its time runs while it waits. */
async function sendAfter(waits: readonly Promise<void>[], batch: Batch): Promise<void> {
  const { options } = batch;
  const started = Date.now();
  let unwatch: (() => void) | undefined;
  try {
    await new Promise((resolve, reject) => {
      if (options) unwatch = watch(options, reject);
      Promise.all(waits).then(resolve, reject);
    });
  } catch (error) {
    return batch.fail(error);
  } finally {
    unwatch?.();
  }
  if (options?.timeoutMs === undefined) return void batch.send();
  const waited = Math.max(0, Date.now() - started);
  void batch.send({ ...options, timeoutMs: Math.max(0, options.timeoutMs - waited) });
}

function deadlock(): FarcallError {
  return new FarcallError(
    'INVALID_GRAPH',
    'A callback uses a result that has not come yet, of the expression that is waiting for the ' +
      'callback. Await that result before the expression.',
  );
}
