// Turns the executor's account of a failure into the user's error.
import { FarcallError, type NativeError } from '../../graph/error.js';
import { formatStep } from '../../graph/format.js';
import type { Graph } from '../../graph/graph.js';
import { NativeHandle } from '../../graph/handle.js';
import type { Call, NativeFailure } from '../../wire/messages.js';
import type { Session } from '../session.js';
import type { Outcome } from './requests.js';

const exceptions = new WeakMap<NativeError, NativeHandle>();

/** @param call The call whose callback made the request, and may let the error through. */
export function errorOf(
  session: Session,
  outcome: Exclude<Outcome, { type: 'result' }>,
  graph?: Graph,
  call?: Call,
): FarcallError {
  if (outcome.type === 'abort') return outcome.reason;
  const { code, slot, message } = outcome;
  const exception = session.decode(outcome.native?.thrown ?? null);
  const native = outcome.native ? nativeError(session, outcome.native) : undefined;
  let thrown: unknown;
  if (native && exception instanceof NativeHandle) {
    exceptions.set(native, exception);
    if (graph?.natural?.thrown) thrown = graph.natural.wrap(exception);
    else session.calls.releaseAfter(call, exception);
  }
  if (!graph || slot === null) return new FarcallError(code, message, { native, thrown });
  const step = graph.stepNumbers()[slot];
  const where = step === undefined ? '' : ` (step ${step})`;
  return new FarcallError(code, `${formatStep(graph, slot)}${where}: ${message}`, {
    step,
    native,
    thrown,
  });
}

/** The native exception that a callback means by throwing `error`, if it means one. */
export function exceptionOf(error: unknown): NativeHandle | undefined {
  if (error instanceof NativeHandle) return error;
  return error instanceof FarcallError && error.native ? exceptions.get(error.native) : undefined;
}

function nativeError(session: Session, failure: NativeFailure): NativeError {
  const { className, message, stack, supertypes, cause, details } = failure;
  return {
    className,
    message,
    stack,
    ...(supertypes && { supertypes }),
    ...(cause && { cause: nativeError(session, cause) }),
    ...(details !== null && { details: session.decode(details) as Record<string, unknown> }),
  };
}
