import { FarcallError } from '../graph/error.js';
import type { ExecuteOptions } from '../graph/execution.js';
import { startTimer } from './options.js';

/** Calls `giveUp` when the time is up or the signal says so. Gives the way to stop watching. */
export function watch(
  { timeoutMs, signal }: ExecuteOptions,
  giveUp: (reason: FarcallError) => void,
): () => void {
  const stopTimer = startTimer(timeoutMs, () => {
    const message = `No result within ${timeoutMs} ms. Steps that had not begun are skipped.`;
    giveUp(new FarcallError('TIMEOUT', message));
  });
  const onAbort = (): void => giveUp(cancelled(signal as AbortSignal));
  if (signal?.aborted) onAbort();
  else signal?.addEventListener('abort', onAbort);
  return () => {
    stopTimer();
    signal?.removeEventListener('abort', onAbort);
  };
}

export function cancelled(signal: AbortSignal): FarcallError {
  return new FarcallError('CANCELLED', 'Cancelled by its signal.', { cause: signal.reason });
}
