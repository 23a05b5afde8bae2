/// <reference lib="esnext.disposable" preserve="true" />
import '../../graph/symbols.js';
import type { NativeContext } from '../../graph/context.js';
import { FarcallError } from '../../graph/error.js';
import type { Graph } from '../../graph/graph.js';
import { NativeObject } from '../../graph/node.js';
import type { Reference } from '../../graph/value.js';
import { cancelled } from '../deadline.js';
import type { Interception } from '../interceptors/interceptors.js';
import type { Session } from '../session.js';
import { StandIn, type StreamSource } from './source.js';
import { type StreamOptions, Subscription } from './subscription.js';

/**
 * Records how to subscribe. Either pass `emit` wherever native code wants a listener, and return
 * a function that records how to unsubscribe; or return a node to read from: an iterable,
 * iterator, enumerator, Java stream or publisher.
 */
export type Subscriber<C extends NativeContext> = (
  context: C,
  emit: NativeObject,
  // biome-ignore lint/suspicious/noConfusingVoidType: there may be nothing to undo
) => NativeObject | (() => unknown) | undefined | void;

/** Native events. It subscribes when it is made, and unsubscribes when the loop is left. */
export class NativeStream<T = unknown> implements AsyncIterableIterator<T> {
  readonly #source: StreamSource;
  readonly #signal: AbortSignal | undefined;
  /** Undefined once the interceptors have been told of the end. */
  #interception: Interception | undefined;
  readonly #onAbort = (): void => void this.#source.close().catch(() => {});

  /** @internal */
  constructor(session: Session, context: NativeContext, options: StreamOptions) {
    const { interceptors } = session;
    const interception = interceptors.isEmpty ? undefined : interceptors.begin('stream', context);
    try {
      if (options.signal?.aborted) throw cancelled(options.signal);
      this.#source = interception?.answer
        ? new StandIn(interception.answer.result)
        : new Subscription(session, context.graph, options);
    } catch (error) {
      interception?.error(error);
      throw error;
    }
    // The loop reports the same failure, so nobody has to await `ready`.
    this.#source.ready.catch(() => {});
    this.#interception = interception;
    this.#signal = options.signal;
    this.#signal?.addEventListener('abort', this.#onAbort);
  }

  /** Resolves when the subscribing calls have run, so that no later event is missed. */
  get ready(): Promise<void> {
    return this.#source.ready;
  }

  /** How many events the overflow policy had dropped when the latest ones were fetched. */
  get dropped(): number {
    return this.#source.dropped;
  }

  async next(): Promise<IteratorResult<T, undefined>> {
    const started = this.#interception ? performance.now() : 0;
    try {
      const next = await this.#source.next();
      if (next.done && this.#signal?.aborted) throw cancelled(this.#signal);
      if (next.done) this.#end()?.result(null);
      else this.#interception?.event(next.value, performance.now() - started);
      return next as IteratorResult<T, undefined>;
    } catch (error) {
      this.#end()?.error(error);
      // A loop does not call return() after a throw, and the native side may still be listening.
      await this.#source.close().catch(() => {});
      throw error;
    }
  }

  /** Unsubscribes, and waits until that is done. Events not yet read are discarded. */
  async close(): Promise<void> {
    try {
      await this.#source.close();
      this.#end()?.result(null);
    } catch (error) {
      this.#end()?.error(error);
      throw error;
    }
  }

  async return(): Promise<IteratorResult<T, undefined>> {
    await this.close();
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #end(): Interception | undefined {
    const interception = this.#interception;
    this.#interception = undefined;
    this.#signal?.removeEventListener('abort', this.#onAbort);
    return interception;
  }
}

/** The `emit` node, which knows whether any step has taken it. */
class EmitNode extends NativeObject {
  isUsed = false;

  override referenceIn(graph: Graph | undefined): Reference {
    this.isUsed = true;
    return super.referenceIn(graph);
  }
}

/** @internal Records a stream's graph: subscribe, listen, unsubscribe. */
export function recordStream<C extends NativeContext>(context: C, subscribe: Subscriber<C>): void {
  const emit = new EmitNode(context.graph, { kind: 'emitter' });
  const returned = subscribe(context, emit);
  if (returned === undefined && !emit.isUsed) {
    throw new FarcallError(
      'BAD_ARGUMENT',
      'This stream could never have an event. Return a node to read from, ' +
        'or pass emit to a call that takes a listener.',
    );
  }
  const isSource = returned instanceof NativeObject;
  if (!isSource && returned !== undefined && typeof returned !== 'function') {
    throw new FarcallError(
      'BAD_ARGUMENT',
      'A stream is recorded at once, not asynchronously. Return a node to read from, ' +
        'or a function that records how to unsubscribe.',
    );
  }
  context.record({ op: 'listen', value: isSource ? returned.referenceIn(context.graph) : null });
  if (typeof returned === 'function') returned();
}
