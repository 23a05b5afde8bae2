import type { Call, NativeFailure } from '../../wire/messages.js';
import { startTimer } from '../options.js';
import type { Outcome } from '../requests/requests.js';

/** How long a request that was running may take to fail with the error. */
const UNWINDING_MS = 1000;
/** How long the program has to ask a future for the error, when no request is running. */
const GRACE_MS = 100;

interface Suspect {
  readonly name: string;
  readonly message: string;
  readonly call: Call;
  /** The requests that may yet fail with it. */
  readonly requests: Set<number>;
  stopTimer?(): void;
}

/** Notices when a callback's error goes to native code and no call ever fails with it. */
export class SwallowedErrors {
  /** One for each text: a handler that fails on every event costs no more than one failure. */
  readonly #suspects = new Map<string, Suspect>();
  #hasWarned = false;

  constructor(private readonly warn: (message: string) => void) {}

  /** @param requests Those that were unanswered when the callback threw. */
  thrown(call: Call, name: string, message: string, requests: readonly number[]): void {
    if (this.#hasWarned || this.#suspects.has(message)) return;
    const suspect = { name, message, call, requests: new Set(requests) };
    this.#suspects.set(message, suspect);
    this.#wait(suspect, requests.length > 0 ? UNWINDING_MS : GRACE_MS);
  }

  settled(request: number, outcome: Outcome): void {
    if (this.#suspects.size === 0) return;
    for (const suspect of this.#suspects.values()) {
      const wasRunning = suspect.requests.delete(request);
      const isHeard =
        outcome.type === 'error'
          ? mentions(outcome, suspect.message)
          : outcome.type === 'abort' && wasRunning;
      if (isHeard) {
        suspect.stopTimer?.();
        this.#suspects.delete(suspect.message);
      } else if (wasRunning && suspect.requests.size === 0) {
        if (suspect.call.ownThread) this.#convict(suspect);
        else this.#wait(suspect, GRACE_MS);
      }
    }
  }

  /** Nothing can fail any more. */
  end(): void {
    for (const suspect of this.#suspects.values()) this.#convict(suspect);
  }

  #wait(suspect: Suspect, ms: number): void {
    suspect.stopTimer?.();
    suspect.stopTimer = startTimer(ms, () => this.#convict(suspect));
  }

  #convict({ name, message, call }: Suspect): void {
    this.#hasWarned = true;
    for (const suspect of this.#suspects.values()) suspect.stopTimer?.();
    this.#suspects.clear();
    this.warn(
      `A callback${call.method === null ? '' : ` (${call.method})`} threw, and no call has failed ` +
        `with its error, so native code may have swallowed it. ${name}: ${message}`,
    );
  }
}

/** An executor may cut a long text, so its beginning has to do. */
function mentions(
  failure: { message: string | null; native?: NativeFailure | null; cause?: NativeFailure | null },
  text: string,
): boolean {
  const inner = failure.native ?? failure.cause;
  return failure.message?.includes(text.slice(0, 60)) || (inner ? mentions(inner, text) : false);
}
