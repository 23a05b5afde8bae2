import { FarcallError, messageOf } from '../../graph/error.js';
import type { ExecuteOptions, Thread } from '../../graph/execution.js';
import { formatStep } from '../../graph/format.js';
import type { Graph } from '../../graph/graph.js';
import type { NativeHandle } from '../../graph/handle.js';
import type { Value } from '../../graph/value.js';
import type { Shareable } from '../../wire/shares.js';
import type { Dialect } from '../dialect.js';
import { LazyHeaders } from '../headers/headers.js';
import type { Recorder } from '../recorder.js';
import { explain, respell } from './failure.js';
import { changeableIn } from './in-flight.js';
import type { Operation } from './operation.js';
import type { Sequence } from './sequence.js';
import { writeBatch } from './write.js';

const NO_RESULT = { handle: null };

/** The operations that share one round trip. */
export class Batch {
  readonly operations: Operation[] = [];
  /** The other batches whose results it takes. */
  readonly needs = new Set<Batch>();
  /** The copies that it holds of each of the user's buffers, arrays and objects. */
  readonly shared = new Map<object, Shareable[]>();
  /** Resolves when it has ended, however it has. */
  readonly done: Promise<void>;
  /** Whether its failure has somewhere to go. If not, the connection reports it. */
  isObserved = false;
  isAwaited = false;
  isSent = false;
  failure: { error: unknown } | undefined;
  readonly headers: LazyHeaders | undefined;
  readonly #connection: Recorder['connection'];
  /** The dialect that one of its operations needs, if any does. */
  #dialect: Dialect | undefined;
  #hasLiveCalls = false;
  #finish = (): void => {};

  /** @param parks Whether it may wait for long, and later batches therefore go ahead of it. */
  constructor(
    private readonly recorder: Recorder,
    private readonly sequence: Sequence,
    readonly options: ExecuteOptions | undefined,
    readonly position: number,
    readonly parks: boolean,
  ) {
    this.#connection = recorder.connection;
    this.headers = LazyHeaders.of(recorder.connection);
    this.done = new Promise((resolve) => {
      this.#finish = resolve;
    });
  }

  get thread(): Thread {
    return this.options?.thread ?? this.#connection.internals.defaultThread;
  }

  /** Whether one request can carry this operation too. */
  admits(operation: Operation): boolean {
    if (operation.trial || this.operations[0]?.trial) return false;
    return !this.#dialect || this.#dialect === operation.dialect || !operation.needsDialect;
  }

  add(operation: Operation): void {
    this.operations.push(operation);
    operation.queue = undefined;
    operation.batch = this;
    if (operation.isWanted) this.isAwaited = this.isObserved = true;
    if (operation.needsDialect) this.#dialect = operation.dialect;
    this.#hasLiveCalls ||= operation.dialect.isLive;
    // A result can come before the end of its batch, when that calls back.
    for (const { batch, isName, outcome } of operation.inputs)
      if (batch && batch !== this && !isName && !outcome) this.need(batch);
    if (operation.shared.length === 0) return;
    for (const copy of changeableIn(operation)) {
      const copies = this.shared.get(copy.source as object);
      if (copies) copies.push(copy);
      else this.shared.set(copy.source as object, [copy]);
    }
  }

  /** Waits for an earlier batch, and takes over its failure if nobody awaits that. */
  need(batch: Batch): void {
    this.needs.add(batch);
    batch.isObserved = true;
  }

  /** A fresh copy of an array or object that an earlier batch has refilled. */
  recapture(source: object): Value {
    const copy = this.recorder.live.capture().value(source);
    return (copy as Extract<Value, object>).kind === 'cast'
      ? (copy as { value: Value }).value
      : copy;
  }

  /** Sends it at once, and settles its operations when the reply comes. It never rejects. */
  async send(options = this.options): Promise<void> {
    this.isSent = true;
    for (const { failure, isAwaited } of this.needs)
      if (failure && !isAwaited) return this.fail(failure.error);
    const trial = this.operations[0]?.trial;
    if (trial?.isMoot()) return this.#end(null);
    const context = this.#connection.context();
    const { graph } = context;
    try {
      const { isNull, refusal } = writeBatch(this, graph, this.#connection.internals.handles);
      this.#prepare(graph);
      const hasWork = graph.steps.length > 0 || !isNull;
      const copy = hasWork && (await this.#connection.execute(context, options));
      if (refusal) return this.#failAt(refusal.culprit, refusal.error);
      trial?.passed();
      this.#end(isNull ? null : copy);
    } catch (error) {
      if (trial?.tolerates(error)) this.#end(null);
      else this.#failIn(graph, error);
    }
  }

  /** Fails it before any of its operations has run. */
  fail(error: unknown): void {
    this.#failWith(explain(error, this.operations));
  }

  #prepare(graph: Graph): void {
    const { recorder } = this;
    const dialect = this.#dialect ?? (this.#hasLiveCalls ? recorder.live : recorder.natural);
    graph.natural = {
      live: dialect.isLive,
      thrown: this.#hasLiveCalls,
      wrap: (handle) => recorder.live.objectFor(handle),
      written: (source, offset, bytes) =>
        this.sequence.inFlight.written(this, source, offset, bytes),
    };
    const kept = this.operations.filter(({ index, isKept }) => isKept && index >= 0);
    if (kept.length === 0) return;
    graph.keep = {
      slots: kept.map(({ index }) => index),
      receive: (handles, first) => {
        (handles as (NativeHandle | null)[]).forEach((handle, index) => {
          const operation = kept[first + index];
          if (handle) recorder.own(handle);
          if (operation) operation.outcome = { handle };
        });
      },
    };
  }

  /** Finds the operation that the executor's error is about. */
  #failIn(graph: Graph, error: unknown): void {
    const step = error instanceof FarcallError ? error.step : undefined;
    const { operations } = this;
    this.headers?.explain(error);
    // An object that is filled from data has no step number, but is the first that left nothing.
    const unfinished = operations.find(({ isKept, outcome }) => isKept && !outcome);
    const slot = step === undefined ? (unfinished?.index ?? -1) : graph.stepNumbers().indexOf(step);
    const failed = formatStep(graph, slot);
    // A name that was looked up afresh has no operation. It fails the one that takes it.
    const isStep = slot >= 0 && messageOf(error).startsWith(failed);
    const culprit = isStep ? operations.find(({ index }) => index >= slot) : undefined;
    this.#failAt(culprit, respell(error, culprit?.index === slot ? failed : '', culprit));
  }

  /** Those before `culprit` have run, and keep their results. Without one, that is not known. */
  #failAt(culprit: Operation | undefined, error: unknown): void {
    const unrun = culprit ? this.operations.slice(this.operations.indexOf(culprit)) : [];
    this.#failWith(explain(error, unrun, culprit));
  }

  #failWith(error: unknown): void {
    this.failure = { error };
    this.#end(null);
    if (!this.isObserved) this.#connection.internals.report(error);
  }

  #end(copy: unknown): void {
    const { failure, recorder, sequence } = this;
    // From the last one back, so that each can still be spelled with the calls that led to it.
    for (const operation of this.operations.splice(0).reverse()) {
      if (!failure) recorder.questions.consider(operation, sequence);
      if (failure) operation.waiter?.reject(failure.error);
      else operation.waiter?.resolve(copy);
      operation.settle(failure ?? NO_RESULT);
    }
    sequence.ended(this);
    if (this.needs.size > 0) this.needs.clear();
    if (this.shared.size > 0) this.shared.clear();
    this.#finish();
  }
}
