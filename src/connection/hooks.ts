// Where the layers above a connection reach into it. None of this is public.
import type { TracedStep } from '../graph/execution.js';

/** Calls that are sent a moment after they are written, as natural calls are. */
export interface Deferred {
  /** Sends them now, so that a context executed later also runs later. */
  flush(): void;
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
  /** Receives the trace of every context. */
  trace: ((steps: readonly TracedStep[]) => void) | undefined;
}
