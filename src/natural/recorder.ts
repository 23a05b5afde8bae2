import type { Connection } from '../connection/connection.js';
import type { DeferredWork } from '../connection/internals.js';
import { startTimer } from '../connection/options.js';
import { FarcallError } from '../graph/error.js';
import type { ExecuteOptions } from '../graph/execution.js';
import type { Step } from '../graph/graph.js';
import type { NativeHandle } from '../graph/handle.js';
import type { Loop, Reference, Value } from '../graph/value.js';
import { runCallback } from './answer.js';
import { Batch } from './batches/batch.js';
import { type Action, Operation, type Place } from './batches/operation.js';
import { Sequence } from './batches/sequence.js';
import { ClassChecks } from './chains/instance-of.js';
import { Dialect } from './dialect.js';
import { Questions } from './questions.js';

/** How long `close()` waits for calls that nobody awaited. One that hangs must not keep it open. */
const DRAIN_MS = 5000;

/** Records the natural calls of one connection, and owns the handles that they leave. */
export class Recorder implements DeferredWork {
  readonly live = new Dialect(this, true);
  readonly natural = new Dialect(this, false);
  readonly classChecks = new ClassChecks(this);
  readonly questions = new Questions((text) => this.#connection.internals.warn('unused', text));
  #connection: Connection;
  #position = 0;
  #loop: Loop | undefined;
  readonly #program: Sequence;
  readonly #callbackSequences = new WeakMap<object, Sequence>();
  /** Callbacks that were passed in a natural call, and so take live objects for handles. */
  readonly #callbacks = new WeakMap<object, Dialect>();

  private constructor(connection: Connection) {
    this.#connection = connection;
    this.#program = this.#newSequence(0);
    connection.internals.deferred = this;
  }

  /** A connection has one recorder, so that all its natural calls have one order. */
  static of(connection: Connection): Recorder {
    const { deferred } = connection.internals;
    return deferred instanceof Recorder ? deferred : new Recorder(connection);
  }

  get connection(): Connection {
    return this.#connection;
  }

  /** The calls of the running callback, or else of the program. */
  get sequence(): Sequence {
    const call = this.#connection.internals.currentCall;
    if (!call) return this.#program;
    const sequence =
      this.#callbackSequences.get(call) ?? this.#newSequence(call.ownThread ? ++this.#position : 0);
    this.#callbackSequences.set(call, sequence);
    return sequence;
  }

  /** Whether the body of an `each`, `repeat` or `lambda` is being recorded. */
  get isInBody(): boolean {
    return this.#loop !== undefined;
  }

  /** Carries on over a new connection. Names still work there; objects are gone. */
  moveTo(connection: Connection): void {
    this.#connection = connection;
    connection.internals.deferred = this;
  }

  here(dialect = this.natural): Place {
    return { position: ++this.#position, loop: this.#loop, dialect };
  }

  /** @param isNatural Whether the callbacks in it take live objects rather than handles. */
  record(action: Action, place = this.here(), isNatural = true): Operation {
    // A cancelled job's calls must not share a batch with those of the next.
    this.#connection.internals.supervisor?.admit();
    const operation = new Operation(action, place);
    if (isNatural) {
      // The executor, too, keeps a callback live once it has been.
      for (const target of operation.callbacks)
        if (!this.#callbacks.get(target)?.isLive) this.#callbacks.set(target, place.dialect);
    }
    this.sequence.add(operation);
    return operation;
  }

  /** Records a step that opens a body, the body, and the `collect` of the value that it gives. */
  body(opening: Step, body: (opened: Operation) => Value, dialect = this.natural): Operation {
    const loop = { op: opening.op, open: true, outer: this.#loop };
    let value: Value;
    this.#loop = loop;
    const place = dialect.here();
    const start = place.position;
    try {
      value = body(dialect.record(opening, place));
    } catch (error) {
      this.sequence.abandon(start);
      throw error;
    } finally {
      loop.open = false;
      this.#loop = loop.outer;
    }
    const collect = dialect.record({ op: 'collect', value, opening });
    this.questions.considerBody(this.sequence.unsentSince(start));
    return collect;
  }

  each(target: Reference, body: (item: Operation) => Value): Operation {
    return this.body({ op: 'each', target }, body);
  }

  /**
   * Runs all that is recorded, and gives `value` as `dialect` has it cross, with plain handles.
   * With `options` it is sent at once.
   */
  copy(value: Value, options?: ExecuteOptions, dialect = this.natural): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#loop)
        throw new FarcallError(
          'INVALID_GRAPH',
          `Nothing can be awaited inside ${this.#loop.op}().`,
        );
      const { sequence } = this;
      const isFresh =
        value instanceof Operation &&
        value.uses === 0 &&
        !value.isWanted &&
        value.dialect === dialect &&
        sequence.has(value);
      const operation = isFresh ? value : dialect.record({ op: 'read', value });
      operation.waiter = { resolve, reject };
      if (options) sequence.flush(options);
    });
  }

  /** Runs `action` when `made` has its result, and the calls so far have been sent. */
  afterwards(made: Reference | undefined, action: () => void): void {
    this.flush();
    const waits = [this.sequence.turn, made instanceof Operation ? made.batch?.done : undefined];
    if (waits.some(Boolean)) void Promise.all(waits).then(action);
    else action();
  }

  /** Makes a handle one of those that `release` frees. */
  own(handle: NativeHandle): void {
    this.#connection.internals.handles.join(handle, this);
  }

  flush(): void {
    if (!this.#loop) this.sequence.flush();
  }

  inTurn(send: () => void): void {
    this.flush();
    this.sequence.inTurn(send);
  }

  async settled(): Promise<void> {
    await Promise.all([this.sequence.settled({ all: true }), this.classChecks.settled()]);
  }

  async release(): Promise<void> {
    await this.settled().finally(() => {
      this.questions.warnOfUnused();
      this.#connection.internals.handles.releaseAll(this);
    });
  }

  drain(): Promise<void> {
    return new Promise((resolve) => {
      const stopTimer = startTimer(DRAIN_MS, resolve);
      const report = (error: unknown): void => this.#connection.internals.report(error);
      const waits = [this.sequence.settled(), this.classChecks.settled()];
      void Promise.all(waits.map((wait) => wait.catch(report))).then(() => {
        this.questions.warnOfUnused();
        stopTimer();
        resolve();
      });
    });
  }

  answer(target: object, args: unknown[], invoke: (args: unknown[]) => unknown): Promise<unknown> {
    const dialect = this.#callbacks.get(target);
    return runCallback(this, () => invoke(dialect ? (dialect.enliven(args) as unknown[]) : args));
  }

  #newSequence(blocksSince: number): Sequence {
    const sequence: Sequence = new Sequence(
      (options, parks) => new Batch(this, sequence, options, ++this.#position, parks),
      this.#connection.limits,
      blocksSince,
    );
    return sequence;
  }
}
