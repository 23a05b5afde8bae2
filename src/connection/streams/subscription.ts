import type { FarcallError } from '../../graph/error.js';
import type { Thread } from '../../graph/execution.js';
import type { Graph } from '../../graph/graph.js';
import { integer } from '../../wire/encode.js';
import type { Progress } from '../../wire/messages.js';
import { Outgoing, OverflowPolicy, type Wire } from '../../wire/protocol.js';
import { errorOf, laneFields } from '../run.js';
import type { Outcome, PendingRequest, Session } from '../session.js';
import type { StreamSource } from './source.js';

/** How a stream buffers its events, where it subscribes, and what ends it. */
export interface StreamOptions {
  /** How many events may wait in the executor. Default: 1024. */
  readonly buffer?: number | undefined;
  /** What one more does: make the producer wait (the default), or drop an event and count it. */
  readonly overflow?: 'block' | 'dropOldest' | 'dropLatest' | undefined;
  /** Ends the stream with `CANCELLED`. */
  readonly signal?: AbortSignal | undefined;
  /** Where to subscribe and unsubscribe. */
  readonly thread?: Thread | undefined;
}

/**
 * The client's end of a `STREAM`. It asks for a batch only when the last one is used up, so it
 * holds one batch at most, and the executor's buffer is where the overflow policy applies.
 */
export class Subscription implements StreamSource, PendingRequest {
  readonly ready: Promise<void>;
  dropped = 0;
  readonly #id: number;
  #batch: Wire[] = [];
  #taken = 0;
  #hasEnded = false;
  #isClosed = false;
  #isPulling = false;
  /** Why it ended, until that has been thrown once. */
  #failure: FarcallError | undefined;
  #subscribed: ((failure?: FarcallError) => void) | undefined;
  readonly #waiting: (() => void)[] = [];

  constructor(
    private readonly session: Session,
    private readonly graph: Graph,
    { buffer = 1024, overflow = 'block', thread }: StreamOptions,
  ) {
    this.ready = new Promise((resolve, reject) => {
      this.#subscribed = (failure) => (failure ? reject(failure) : resolve());
    });
    this.#id = session.request(
      (id, encoder) => [
        Outgoing.stream,
        id,
        encoder.steps(graph),
        ...laneFields(session, thread),
        buffer,
        OverflowPolicy[overflow],
      ],
      this,
    );
  }

  async next(): Promise<IteratorResult<unknown, undefined>> {
    while (this.#taken === this.#batch.length) {
      if (this.#isClosed) return { done: true, value: undefined };
      if (this.#hasEnded) return this.#finish();
      if (!this.#isPulling) this.session.link.post([Outgoing.pull, integer(this.#id)]);
      this.#isPulling = true;
      await this.#change();
    }
    return { done: false, value: this.session.decode(this.#batch[this.#taken++] as Wire) };
  }

  async close(): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#discard();
    this.#wake();
    if (this.#hasEnded) return;
    this.session.link.post([Outgoing.cancel, integer(this.#id)]);
    // The thread that unsubscribes may be the one that waits for the calling callback.
    if (this.session.calls.within !== 0) return;
    while (!this.#hasEnded) await this.#change();
    if (this.#failure?.code !== 'CANCELLED' && this.#failure?.code !== 'DISCONNECTED')
      this.#finish();
  }

  progress(message: Progress): void {
    if (message.type === 'listening') this.#subscribed?.();
    if (message.type === 'events') {
      this.dropped = message.dropped;
      this.#isPulling = false;
      this.#batch = this.#batch.slice(this.#taken).concat(message.events);
      this.#taken = 0;
      if (this.#isClosed) this.#discard();
    }
    this.#wake();
  }

  settle(outcome: Outcome): void {
    if (outcome.type !== 'result') this.#failure = errorOf(this.session, outcome, this.graph);
    this.#hasEnded = true;
    this.#subscribed?.(this.#failure);
    this.#wake();
  }

  #discard(): void {
    this.session.handles.discard(this.#batch.splice(this.#taken));
  }

  #finish(): IteratorReturnResult<undefined> {
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) throw failure;
    return { done: true, value: undefined };
  }

  #change(): Promise<void> {
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
