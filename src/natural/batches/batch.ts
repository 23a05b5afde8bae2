import type { Connection } from '../../connection/connection.js';
import type { ExecuteOptions, Thread } from '../../graph/execution.js';
import type { Platform } from '../../graph/graph.js';
import type { NativeHandle } from '../../graph/handle.js';
import type { Operation } from './operation.js';
import { writeBatch } from './write.js';

/** The operations that share one round trip. */
export class Batch {
  readonly operations: Operation[] = [];
  /** The other batches whose results it takes. */
  readonly needs = new Set<Batch>();
  /** Resolves when it has ended, however it has. */
  readonly done: Promise<void>;
  /** Whether its failure has somewhere to go. If not, the connection reports it. */
  isObserved = false;
  isAwaited = false;
  failure: { error: unknown } | undefined;
  #finish = (): void => {};

  /**
   * @param owner The group that its handles join.
   * @param parks Whether it may wait for long, and later batches therefore go ahead of it.
   */
  constructor(
    private readonly connection: Connection,
    private readonly owner: object,
    private readonly options: ExecuteOptions | undefined,
    readonly position: number,
    readonly parks: boolean,
  ) {
    this.done = new Promise((resolve) => {
      this.#finish = resolve;
    });
  }

  get platform(): Platform {
    return this.connection.platform;
  }

  get thread(): Thread {
    return this.options?.thread ?? this.connection.internals.defaultThread;
  }

  add(operation: Operation): void {
    this.operations.push(operation);
    operation.batch = this;
    if (operation.isWanted) this.isAwaited = this.isObserved = true;
    for (const { batch, isName } of operation.inputs) {
      if (!batch || batch === this || isName) continue;
      this.needs.add(batch);
      batch.isObserved = true;
    }
  }

  /** Sends it at once, and settles its operations when the reply comes. It never rejects. */
  async send(): Promise<void> {
    try {
      // A failure that nobody awaited passes on to the calls that build on it.
      for (const { failure, isAwaited } of this.needs)
        if (failure && !isAwaited) throw failure.error;
      const context = this.connection.context();
      const { graph } = context;
      const { isNull, refusal } = writeBatch(this, graph, this.connection.internals.handles);
      const kept = this.operations.filter(({ index, isKept }) => isKept && index >= 0);
      if (kept.length > 0) {
        const slots = kept.map(({ index }) => index);
        graph.keep = { slots, receive: (handles) => this.#keep(kept, handles as NativeHandle[]) };
      }
      const hasWork = graph.steps.length > 0 || !isNull;
      const copy = hasWork && (await this.connection.execute(context, this.options));
      if (refusal) throw refusal.error;
      this.#end(isNull ? null : copy);
    } catch (error) {
      this.fail(error);
    }
  }

  /** Fails the operations that have not run. Those that have keep their results. */
  fail(error: unknown): void {
    this.failure = { error };
    this.#end(null);
    if (!this.isObserved) this.connection.internals.report(error);
  }

  #keep(operations: readonly Operation[], handles: readonly (NativeHandle | null)[]): void {
    operations.slice(0, handles.length).forEach((operation, index) => {
      const handle = handles[index] ?? null;
      if (handle) this.connection.internals.handles.join(handle, this.owner);
      operation.outcome = { handle };
    });
  }

  #end(copy: unknown): void {
    const { failure } = this;
    for (const operation of this.operations.splice(0)) {
      if (failure) operation.waiter?.reject(failure.error);
      else operation.waiter?.resolve(copy);
      operation.settle(failure ?? { handle: null });
    }
    this.needs.clear();
    this.#finish();
  }
}
