import type { NativeContext } from '../../graph/context.js';
import { formatStep } from '../../graph/format.js';

/** A context on its way to the executor. */
export interface InterceptedRequest {
  /** Counts from 1 on each connection. */
  readonly id: number;
  readonly kind: 'execute' | 'stream';
  readonly context: NativeContext;
  /** Its steps as source code, one short line each, with `…` for the results of earlier ones. */
  readonly calls: readonly string[];
}

/** Something that native code started. */
export type InterceptedEvent =
  | { readonly kind: 'callback'; readonly method: string | null; readonly args: readonly unknown[] }
  | { readonly kind: 'stream'; readonly request: InterceptedRequest; readonly value: unknown };

/** Watches a connection, and may stand in for its executor. */
export interface Interceptor {
  /**
   * Sees a request before it is sent. Return `{ result }` to answer it in place of the executor,
   * or throw to fail it. The result may be a promise. For a stream it is an iterable of events.
   */
  // biome-ignore lint/suspicious/noConfusingVoidType: a hook that only watches returns nothing
  onRequest?(request: InterceptedRequest): { result: unknown } | undefined | void;
  /** A stream's result is null, when it ends. */
  onResult?(request: InterceptedRequest, result: unknown, durationMs: number): void;
  onError?(request: InterceptedRequest, error: unknown, durationMs: number): void;
  /** @param durationMs How long the callback ran, or the consumer waited for the event. */
  onEvent?(event: InterceptedEvent, durationMs: number): void;
}

/** One request's way through the interceptors. */
export interface Interception {
  readonly answer: { result: unknown } | undefined;
  result(value: unknown): void;
  error(error: unknown): void;
  event(value: unknown, durationMs: number): void;
}

/** A connection's interceptors, in order. One that fails while watching disturbs no call. */
export class Interceptors {
  #lastId = 0;

  constructor(
    private readonly list: readonly Interceptor[],
    private readonly report: (error: unknown) => void,
  ) {}

  get isEmpty(): boolean {
    return this.list.length === 0;
  }

  begin(kind: InterceptedRequest['kind'], context: NativeContext): Interception {
    const started = performance.now();
    const request: InterceptedRequest = {
      id: ++this.#lastId,
      kind,
      context,
      get calls() {
        return context.graph.steps.map((_, slot) => formatStep(context.graph, slot, 1));
      },
    };
    const interception = {
      answer: undefined as Interception['answer'],
      result: (value: unknown) =>
        this.#tell((it) => it.onResult?.(request, value, performance.now() - started)),
      error: (error: unknown) =>
        this.#tell((it) => it.onError?.(request, error, performance.now() - started)),
      event: (value: unknown, durationMs: number) =>
        this.#tell((it) => it.onEvent?.({ kind: 'stream', request, value }, durationMs)),
    };
    try {
      for (const interceptor of this.list) {
        const answer = interceptor.onRequest?.(request);
        if (Object.hasOwn(Object(answer), 'result')) interception.answer ??= answer ?? undefined;
      }
    } catch (error) {
      interception.error(error);
      throw error;
    }
    return interception;
  }

  async execute(context: NativeContext, send: () => Promise<unknown>): Promise<unknown> {
    const interception = this.begin('execute', context);
    try {
      const result = await (interception.answer ? interception.answer.result : send());
      interception.result(result);
      return result;
    } catch (error) {
      interception.error(error);
      throw error;
    }
  }

  async call(method: string | null, args: unknown[], invoke: () => unknown): Promise<unknown> {
    if (this.isEmpty) return invoke();
    const started = performance.now();
    try {
      return await invoke();
    } finally {
      const durationMs = performance.now() - started;
      this.#tell((it) => it.onEvent?.({ kind: 'callback', method, args }, durationMs));
    }
  }

  #tell(hook: (interceptor: Interceptor) => void): void {
    for (const interceptor of this.list) {
      try {
        hook(interceptor);
      } catch (error) {
        this.report(error);
      }
    }
  }
}
