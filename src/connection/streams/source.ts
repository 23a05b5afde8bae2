/** Where a stream's events come from: the executor, or an interceptor that stands in for it. */
export interface StreamSource {
  readonly ready: Promise<void>;
  readonly dropped: number;
  next(): Promise<IteratorResult<unknown, undefined>>;
  close(): Promise<void>;
}

/** An interceptor's answer to a stream: an iterable of events, or a promise of one. */
export class StandIn implements StreamSource {
  readonly ready = Promise.resolve();
  readonly dropped = 0;
  readonly #events: AsyncGenerator<unknown, undefined>;

  constructor(answer: unknown) {
    this.#events = (async function* () {
      yield* await (answer as AsyncIterable<unknown>);
      return undefined;
    })();
  }

  next(): Promise<IteratorResult<unknown, undefined>> {
    return this.#events.next();
  }

  async close(): Promise<void> {
    await this.#events.return(undefined);
  }
}
