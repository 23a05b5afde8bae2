import { FarcallError } from '../../graph/error.js';
import type { Thread } from '../../graph/execution.js';
import type { Graph } from '../../graph/graph.js';
import { integer } from '../../wire/encode.js';
import { encodeSteps } from '../../wire/encode-steps.js';
import type { Progress } from '../../wire/messages.js';
import { Outgoing, OverflowPolicy, type Wire } from '../../wire/protocol.js';
import { errorOf } from '../requests/failure.js';
import type { Compose, Outcome, Request, Requester } from '../requests/requests.js';
import { flagsFor, laneFields } from '../requests/run.js';
import type { Session } from '../session.js';
import type { StreamSource } from './source.js';

/** How a stream buffers its events, where it subscribes, and what ends it. */
export interface StreamOptions {
  /** How many events may wait in the executor. Default: 1024. */
  readonly buffer?: number | undefined;
  /** What one more does: make the producer wait (the default), or drop an event and count it. */
  readonly overflow?: 'block' | 'dropOldest' | 'dropLatest' | undefined;
  /** Gives objects in events as handles rather than as copies, as `execute` does. */
  readonly live?: boolean | undefined;
  /** Ends the stream with `CANCELLED`. */
  readonly signal?: AbortSignal | undefined;
  /** Where to subscribe and unsubscribe. */
  readonly thread?: Thread | undefined;
}

/**
 * The client's end of a `STREAM`. It asks for a batch only when the last one is used up, so it
 * holds one batch at most, and the executor's buffer is where the overflow policy applies.
 */
export class Subscription implements StreamSource, Requester {
  readonly ready: Promise<void>;
  dropped = 0;
  readonly #request: Request;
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
    { buffer = 1024, overflow = 'block', thread, live }: StreamOptions,
  ) {
    this.ready = new Promise((resolve, reject) => {
      this.#subscribed = (failure) => (failure ? reject(failure) : resolve());
    });
    session.supervisor?.admit();
    const flags = flagsFor(session, graph, live);
    const compose: Compose = (encoder) => [
      Outgoing.stream,
      null,
      encodeSteps(graph, encoder, 'nothing'),
      ...laneFields(session, thread),
      buffer,
      OverflowPolicy[overflow],
      ...(flags ? [flags] : []),
    ];
    this.#request = session.requests.sendInTurn(compose, this);
  }

  async next(): Promise<IteratorResult<unknown, undefined>> {
    while (this.#taken === this.#batch.length) {
      if (this.#isClosed) return { done: true, value: undefined };
      if (this.#hasEnded) return this.#finish();
      // One that still waits for its turn is woken when it listens.
      if (!this.#isPulling && this.#request.id !== 0) {
        this.#isPulling = true;
        this.session.link.post([Outgoing.pull, integer(this.#request.id)]);
      }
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
    if (this.#request.id === 0) {
      const reason = new FarcallError('CANCELLED', 'The stream was closed before it subscribed.');
      return this.session.requests.abort(this.#request, reason);
    }
    this.session.link.post([Outgoing.cancel, integer(this.#request.id)]);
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
