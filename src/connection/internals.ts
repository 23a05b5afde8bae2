// All that the layers above a connection may use of it, beyond its public API.
import type { FarcallError } from '../graph/error.js';
import type { Thread, TracedStep } from '../graph/execution.js';
import type { NativeHandle } from '../graph/handle.js';
import type { Feature } from '../wire/features.js';
import type { DeclarationSource } from './declarations.js';

/** What `connection.internals` offers to natural calls and to the command line. */
export interface Internals {
  /** Where contexts run unless they say otherwise. */
  readonly defaultThread: Thread;
  /** Whether the connection has ended, for whatever reason. */
  readonly hasEnded: boolean;
  /** The call whose callback the running code belongs to. It is one object for the whole call. */
  readonly currentCall: { readonly ownThread: boolean } | undefined;
  readonly handles: HandleGroups;
  /** The functions and objects that native code can call at this moment. */
  readonly callbackTargets: readonly object[];
  /** The names under which this client has exposed something. */
  readonly exposed: ReadonlySet<string>;
  /** Where declarations come from, if this executor can use them. */
  readonly declarations: DeclarationSource | undefined;
  /** Set by natural calls, so that they keep their order with contexts and callbacks. */
  deferred: DeferredWork | undefined;
  /** Set by a command that runs the user's code. */
  supervisor: Supervisor | undefined;
  /** Passes on an error that has no caller to go to. */
  report(error: unknown): void;
  /** Tells the user of something that is probably a mistake, once for each `kind`. */
  warn(kind: string, message: string): void;
  /** Resolves if the executor knows all these names. It waits for no call, and is not intercepted. */
  lookUp(names: readonly string[]): Promise<unknown>;
  /** Throws `VERSION_MISMATCH` unless the executor has the feature. */
  require(feature: Feature): void;
  /**
   * Pings an executor that is quiet. Calls `onSilent` once when it has sent nothing for `ms`, and
   * `onHeard` when it then does. Gives the way to stop.
   */
  watchSilence(ms: number, onSilent: () => void, onHeard?: () => void): () => void;
  /** Gives the way to abort every request that is made from now on. */
  checkpoint(): (reason: FarcallError) => void;
}

/** A connection's handles, in groups that are released as one. Any object can name a group. */
export interface HandleGroups {
  /** Whether the handle is live on this connection. */
  has(handle: NativeHandle): boolean;
  /** Throws `RELEASED_HANDLE` unless it is. */
  idOf(handle: NativeHandle): number;
  /** Puts a handle in a group. */
  join(handle: NativeHandle, group: object): void;
  /** Frees the handles of one group, or all. */
  releaseAll(group?: object): void;
}

/** Calls that are sent a moment after they are written, as natural calls are. */
export interface DeferredWork {
  /** Sends them now, so that a context executed later also runs later. */
  flush(): void;
  /** Calls `send`, which never throws, when they have been sent, and before any later one is. */
  inTurn(send: () => void): void;
  /** Waits for those that nobody awaits, so that closing does not drop them. */
  drain(): Promise<void>;
  /** Runs a callback, and the calls that it makes. Gives what to answer native code with. */
  answer(target: object, args: unknown[], invoke: (args: unknown[]) => unknown): Promise<unknown>;
}

/** A command that runs the user's code, and can stop it or show what it does. */
export interface Supervisor {
  /** Throws if the code that makes this request has been cancelled. */
  admit(): void;
  /** Receives the errors that have no caller to go to. */
  report: (error: unknown) => void;
  /** Where contexts run unless they say otherwise, in place of the connection's own choice. */
  thread?: Thread | undefined;
  /** Receives the trace of every context that has no `trace` of its own. */
  trace: ((steps: readonly TracedStep[]) => void) | undefined;
}
