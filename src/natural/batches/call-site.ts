// A call fails long after it was written, so its place in the source is noted as it is recorded.

/** One stack frame, which the engine formats only if `stack` is read. */
export interface CallSite {
  readonly stack?: string;
}

const isLimitWritable = Object.getOwnPropertyDescriptor(Error, 'stackTraceLimit')?.writable;

/** Past this many calls with no await between them, their speed and memory matter more. */
const MOST_IN_A_ROW = 10_000;

let left = MOST_IN_A_ROW;
let pending: CallSite | undefined;

/**
 * Gives the operations that `record` makes the site from which `callee` was called. The cost grows
 * with each frame that the engine looks at, so this takes one, and is called by `callee` itself.
 */
export function atCallSite<T>(callee: CallableFunction, record: () => T): T {
  if (left-- <= 0) return record();
  const outer = pending;
  const limit = Error.stackTraceLimit;
  pending = {};
  if (isLimitWritable) Error.stackTraceLimit = 1;
  Error.captureStackTrace?.(pending, callee);
  if (isLimitWritable) Error.stackTraceLimit = limit;
  try {
    return record();
  } finally {
    pending = outer;
  }
}

/** Says that the calls so far are on their way. */
export function renewCallSites(): void {
  left = MOST_IN_A_ROW;
}

export function currentCallSite(): CallSite | undefined {
  return pending;
}

/** The lines of a stack that name frames. */
export function framesOf({ stack }: CallSite): string[] {
  return String(stack)
    .split('\n')
    .filter((line) => /^\s+at /.test(line));
}
