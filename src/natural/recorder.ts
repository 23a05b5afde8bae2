import type { Connection } from '../connection/connection.js';
import type { Deferred } from '../connection/hooks.js';
import { startTimer } from '../connection/options.js';
import { FarcallError } from '../graph/error.js';
import type { ExecuteOptions } from '../graph/execution.js';
import { NativeHandle } from '../graph/handle.js';
import { isChain, type Loop, type Reference, type Value } from '../graph/value.js';
import { Batch } from './batch.js';
import { chainFor, termOf } from './chain.js';
import { findAll, replaceAll } from './deep.js';
import { Lane } from './lane.js';
import { type Action, Operation, type Place } from './operation.js';
import { leavesOf } from './steps.js';
import { Term } from './term.js';

/** How long `close()` waits for calls that nobody awaited. One that hangs must not keep it open. */
const DRAIN_MS = 5000;

/** Records the natural calls of one connection, and owns the handles that they leave. */
export class Recorder implements Deferred {
  #connection: Connection;
  #position = 0;
  #loop: Loop | undefined;
  readonly #program = this.#newLane(0);
  readonly #callbackLanes = new WeakMap<object, Lane>();
  /** Callbacks that were passed in a natural call, and so take live objects for handles. */
  readonly #callbacks = new WeakSet<object>();

  private constructor(connection: Connection) {
    this.#connection = connection;
    connection.session.deferred = this;
  }

  /** A connection has one recorder, so that all its natural calls have one order. */
  static of(connection: Connection): Recorder {
    const { deferred } = connection.session;
    return deferred instanceof Recorder ? deferred : new Recorder(connection);
  }

  get connection(): Connection {
    return this.#connection;
  }

  /** Carries on over a new connection. Names still work there; objects are gone. */
  moveTo(connection: Connection): void {
    this.#connection = connection;
    connection.session.deferred = this;
  }

  here(): Place {
    return { position: ++this.#position, loop: this.#loop };
  }

  /** @param isNatural Whether the callbacks in it take live objects rather than handles. */
  record(action: Action, place = this.here(), isNatural = true): Operation {
    // A cancelled job's calls must not share a batch with those of the next.
    this.#connection.session.supervisor?.admit();
    const inputs: Operation[] = [];
    let hasCallback = false;
    for (const leaf of leavesOf(action)) {
      if (leaf instanceof Operation) inputs.push(leaf);
      if (leaf.kind !== 'function' && leaf.kind !== 'methods') continue;
      if (isNatural) this.#callbacks.add(leaf.target);
      hasCallback = true;
    }
    const operation = new Operation(action, place, inputs, hasCallback);
    this.#lane.add(operation);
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
      this.#lane.abandon(item.position);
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
    const lane = this.#lane;
    const isFresh = value instanceof Operation && value.uses === 0 && !value.isWanted;
    const operation = isFresh && lane.has(value) ? value : this.record({ op: 'read', value });
    return new Promise((resolve, reject) => {
      operation.waiter = { resolve, reject };
      if (options) lane.flush(options);
    });
  }

  /** Runs `action` when `made` has its result, and the calls so far have been sent. */
  afterwards(made: Reference | undefined, action: () => void): void {
    this.flush();
    const waits = [this.#lane.turn, made instanceof Operation ? made.batch?.done : undefined];
    if (waits.some(Boolean)) void Promise.all(waits).then(action);
    else action();
  }

  /** A copy of data, with live objects in place of its handles. */
  enliven(data: unknown): unknown {
    const handles = findAll<NativeHandle>(data, (value) => value instanceof NativeHandle);
    for (const handle of handles) this.#connection.session.handles.join(handle, this);
    const objects = handles.map((handle) => chainFor(Term.live(this, handle)));
    return replaceAll(data, handles, objects);
  }

  flush(): void {
    if (!this.#loop) this.#lane.flush();
  }

  settled(): Promise<void> {
    return this.#lane.settled({ all: true });
  }

  async release(): Promise<void> {
    await this.settled().finally(() => this.#connection.session.handles.releaseAll(this));
  }

  drain(): Promise<void> {
    return new Promise((resolve) => {
      const stopTimer = startTimer(DRAIN_MS, resolve);
      void this.#lane
        .settled()
        .catch((error) => this.#connection.session.report(error))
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
    const isAwaited = this.#connection.session.calls.current !== undefined;
    await Promise.all([handles, isAwaited && this.#lane.settled()]);
    return replaceAll(result, chains, await handles);
  }

  get #lane(): Lane {
    const call = this.#connection.session.calls.current;
    if (!call) return this.#program;
    const lane =
      this.#callbackLanes.get(call) ?? this.#newLane(call.ownThread ? ++this.#position : 0);
    this.#callbackLanes.set(call, lane);
    return lane;
  }

  #newLane(blocksSince: number): Lane {
    return new Lane(
      (options, parks) => new Batch(this.#connection, this, options, ++this.#position, parks),
      blocksSince,
    );
  }
}
