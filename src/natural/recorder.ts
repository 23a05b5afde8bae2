import type { Connection } from '../connection/connection.js';
import type { DeferredWork } from '../connection/internals.js';
import { startTimer } from '../connection/options.js';
import { FarcallError } from '../graph/error.js';
import type { ExecuteOptions } from '../graph/execution.js';
import { NativeHandle } from '../graph/handle.js';
import { isChain, type Loop, type Reference, type Value } from '../graph/value.js';
import { Batch } from './batches/batch.js';
import { type Action, Operation, type Place } from './batches/operation.js';
import { Sequence } from './batches/sequence.js';
import { leavesOf } from './batches/steps.js';
import { chainFor } from './chains/chain.js';
import { Term, termOf } from './chains/term.js';
import { findAll, replaceAll } from './deep.js';

/** How long `close()` waits for calls that nobody awaited. One that hangs must not keep it open. */
const DRAIN_MS = 5000;

/** Records the natural calls of one connection, and owns the handles that they leave. */
export class Recorder implements DeferredWork {
  #connection: Connection;
  #position = 0;
  #loop: Loop | undefined;
  readonly #program = this.#newSequence(0);
  readonly #callbackSequences = new WeakMap<object, Sequence>();
  /** Callbacks that were passed in a natural call, and so take live objects for handles. */
  readonly #callbacks = new WeakSet<object>();

  private constructor(connection: Connection) {
    this.#connection = connection;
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

  /** Carries on over a new connection. Names still work there; objects are gone. */
  moveTo(connection: Connection): void {
    this.#connection = connection;
    connection.internals.deferred = this;
  }

  here(): Place {
    return { position: ++this.#position, loop: this.#loop };
  }

  /** @param isNatural Whether the callbacks in it take live objects rather than handles. */
  record(action: Action, place = this.here(), isNatural = true): Operation {
    // A cancelled job's calls must not share a batch with those of the next.
    this.#connection.internals.supervisor?.admit();
    const inputs: Operation[] = [];
    let hasCallback = false;
    for (const leaf of leavesOf(action)) {
      if (leaf instanceof Operation) inputs.push(leaf);
      if (leaf.kind !== 'function' && leaf.kind !== 'methods') continue;
      if (isNatural) this.#callbacks.add(leaf.target);
      hasCallback = true;
    }
    const operation = new Operation(action, place, inputs, hasCallback);
    this.#sequence.add(operation);
    return operation;
  }

  /** Records a loop. `body` gives what to collect for each item. */
  each(target: Reference, body: (item: Operation) => Value): Operation {
    const loop = { open: true, outer: this.#loop };
    this.#loop = loop;
    const item = this.record({ op: 'each', target });
    let value: Value;
    try {
      value = body(item);
    } catch (error) {
      this.#sequence.abandon(item.position);
      throw error;
    } finally {
      loop.open = false;
      this.#loop = loop.outer;
    }
    return this.record({ op: 'collect', value });
  }

  /**
   * Runs all that is recorded, and copies `value`. Objects in the copy are plain handles.
   * With `options` it is sent at once.
   */
  async copy(value: Value, options?: ExecuteOptions): Promise<unknown> {
    if (this.#loop)
      throw new FarcallError('INVALID_GRAPH', 'Nothing can be awaited inside each().');
    const sequence = this.#sequence;
    const isFresh = value instanceof Operation && value.uses === 0 && !value.isWanted;
    const operation = isFresh && sequence.has(value) ? value : this.record({ op: 'read', value });
    return new Promise((resolve, reject) => {
      operation.waiter = { resolve, reject };
      if (options) sequence.flush(options);
    });
  }

  /** Runs `action` when `made` has its result, and the calls so far have been sent. */
  afterwards(made: Reference | undefined, action: () => void): void {
    this.flush();
    const waits = [this.#sequence.turn, made instanceof Operation ? made.batch?.done : undefined];
    if (waits.some(Boolean)) void Promise.all(waits).then(action);
    else action();
  }

  /** A copy of data, with live objects in place of its handles. */
  enliven(data: unknown): unknown {
    const handles = findAll<NativeHandle>(data, (value) => value instanceof NativeHandle);
    for (const handle of handles) this.#connection.internals.handles.join(handle, this);
    const objects = handles.map((handle) => chainFor(Term.live(this, handle)));
    return replaceAll(data, handles, objects);
  }

  flush(): void {
    if (!this.#loop) this.#sequence.flush();
  }

  settled(): Promise<void> {
    return this.#sequence.settled({ all: true });
  }

  async release(): Promise<void> {
    await this.settled().finally(() => this.#connection.internals.handles.releaseAll(this));
  }

  drain(): Promise<void> {
    return new Promise((resolve) => {
      const stopTimer = startTimer(DRAIN_MS, resolve);
      void this.#sequence
        .settled()
        .catch((error) => this.#connection.internals.report(error))
        .then(stopTimer)
        .then(resolve);
    });
  }

  async answer(
    target: object,
    args: unknown[],
    invoke: (args: unknown[]) => unknown,
  ): Promise<unknown> {
    const returned = invoke(this.#callbacks.has(target) ? (this.enliven(args) as unknown[]) : args);
    // Awaiting a chain would copy it. As a handle it keeps its identity and its native type.
    const result = isChain(returned) ? returned : await returned;
    const chains = findAll(result, isChain);
    const handles = Promise.all(chains.map((chain) => termOf(chain).kept()));
    const isAwaited = this.#connection.internals.currentCall !== undefined;
    await Promise.all([handles, isAwaited && this.#sequence.settled()]);
    return replaceAll(result, chains, await handles);
  }

  get #sequence(): Sequence {
    const call = this.#connection.internals.currentCall;
    if (!call) return this.#program;
    const sequence =
      this.#callbackSequences.get(call) ?? this.#newSequence(call.ownThread ? ++this.#position : 0);
    this.#callbackSequences.set(call, sequence);
    return sequence;
  }

  #newSequence(blocksSince: number): Sequence {
    return new Sequence(
      (options, parks) => new Batch(this.#connection, this, options, ++this.#position, parks),
      blocksSince,
    );
  }
}
