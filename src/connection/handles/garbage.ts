import type { Finalizer } from './finalizer.js';

/** The id of an object that is let go only to see when the engine has collected. No handle has it. */
export const CANARY = 0;

/** Turns of the event loop to wait for the engine. It must not hold a program up for long. */
const MAX_TURNS = 16;
/** Engines collect when enough memory outside their heap has been asked for. */
const BALLAST_BYTES = 16 * 1024 * 1024;

/**
 * Makes the engine collect its garbage, as far as it can be made to.
 *
 * @param hasCollected Whether `finalizer` has reported the canary.
 */
export async function collectGarbage(
  finalizer: Finalizer,
  hasCollected: () => boolean,
  collect = (globalThis as { gc?: () => void }).gc,
): Promise<void> {
  finalizer.register({}, CANARY);
  for (let turn = 0; turn < MAX_TURNS && !hasCollected(); turn++) {
    // What a WeakRef was made for, or gave, stays alive until the next turn.
    await new Promise((resolve) => setTimeout(resolve));
    if (hasCollected()) return;
    if (!collect) new ArrayBuffer(BALLAST_BYTES);
    else if (turn % 4 === 0) collect();
    finalizer.sweep();
  }
}
