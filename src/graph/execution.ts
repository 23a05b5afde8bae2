import type { NativeContext } from './context.js';
import type { Limits } from './limits.js';

/**
 * Where a context runs: on the connection's own thread, in order; on the app's main thread;
 * or on a pool, beside others.
 */
export type Thread = 'connection' | 'main' | 'background';

/** Where one execution runs, what may cut it short, and who sees its trace. */
export interface ExecuteOptions {
  /** Fail with `TIMEOUT` after this long, and skip the steps that remain. */
  readonly timeoutMs?: number | undefined;
  /** Fail with `CANCELLED` when this aborts, and skip the steps that remain. */
  readonly signal?: AbortSignal | undefined;
  /** Default: `'connection'`, unless the connection was given another. */
  readonly thread?: Thread | undefined;
  /**
   * Gives enums, decimals, collections and other objects as handles rather than as copies, in the
   * result and in the arguments of this context's callbacks.
   */
  readonly live?: boolean | undefined;
  /** Receives what each step did, just before the result or error. */
  readonly trace?: ((steps: readonly TracedStep[]) => void) | undefined;
}

/** One step of a run, as the executor saw it. */
export interface TracedStep {
  /** Its number, as in `error.step`. An object filled from JSON has none. */
  readonly step: number | undefined;
  /** The call as it was written, with `…` for the results of earlier steps. */
  readonly call: string;
  /** The signature that was chosen. */
  readonly member: string | null;
  /** The class of the result, or null if this step failed. */
  readonly type: string | null;
  readonly durationMs: number;
  /** More than 1 inside a loop. */
  readonly runs: number;
}

/** @internal What a context needs of its connection. */
export interface Runner {
  readonly limits: Limits;
  execute<T>(context: NativeContext, options?: ExecuteOptions): Promise<T>;
}
