// A call fails long after it was written, so its place in the source is noted as it is recorded.

/** One stack frame, which the engine formats only if `stack` is read. */
export interface CallSite {
  readonly stack?: string;
}

let pending: CallSite | undefined;

/** Where `callee` was called from. One frame costs a fraction of what a whole stack does. */
export function callSiteOf(callee: CallableFunction, frames = 1): CallSite {
  const site = {};
  const limit = Error.stackTraceLimit;
  Reflect.set(Error, 'stackTraceLimit', frames);
  Error.captureStackTrace?.(site, callee);
  Reflect.set(Error, 'stackTraceLimit', limit);
  return site;
}

/** Gives the operations that `record` makes the site from which `callee` was called. */
export function atCallSite<T>(callee: CallableFunction, record: () => T): T {
  const outer = pending;
  pending = callSiteOf(callee);
  try {
    return record();
  } finally {
    pending = outer;
  }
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
