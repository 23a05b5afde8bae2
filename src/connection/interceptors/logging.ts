import { Capture } from '../../graph/capture.js';
import { FarcallError, messageOf } from '../../graph/error.js';
import { formatValue } from '../../graph/format.js';
import { Graph } from '../../graph/graph.js';
import { defaultLimits } from '../../graph/limits.js';
import { printable } from '../../graph/printable.js';
import type { Interceptor } from './interceptors.js';

const MAX_CALLS = 20;

/**
 * An interceptor that writes one line for each request, result, error and event.
 * The lines show arguments and results, so they may hold whatever secrets those do.
 */
export function logging(write: (line: string) => void = console.error): Interceptor {
  const log = (text: string, durationMs?: number): void => {
    const time = durationMs === undefined ? '' : ` (${durationMs.toFixed(2)} ms)`;
    write(`farcall ${printable(text)}${time}`);
  };
  return {
    onRequest({ id, calls }) {
      const more = calls.length > MAX_CALLS ? `; … ${calls.length - MAX_CALLS} more` : '';
      log(`#${id} → ${calls.slice(0, MAX_CALLS).join('; ')}${more}`);
    },
    onResult({ id }, result, durationMs) {
      log(`#${id} ← ${show(result)}`, durationMs);
    },
    onError({ id }, error, durationMs) {
      const code = error instanceof FarcallError ? `${error.code} ` : '';
      log(`#${id} ✗ ${code}${messageOf(error)}`, durationMs);
    },
    onEvent(event, durationMs) {
      if (event.kind === 'stream')
        log(`#${event.request.id} ← event ${show(event.value)}`, durationMs);
      else log(`callback ${event.method ?? 'function'} ${show(event.args)}`, durationMs);
    },
  };
}

function show(value: unknown): string {
  try {
    return formatValue(new Graph('java', defaultLimits), new Capture(defaultLimits).value(value));
  } catch {
    // Another interceptor's answer can be anything.
    return messageOf(value);
  }
}
