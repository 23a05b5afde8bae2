// One request from start to end: sending it, giving up on it, and wording its failure.
import { FarcallError, type NativeError } from '../graph/error.js';
import type { ExecuteOptions, Thread, TracedStep } from '../graph/execution.js';
import { formatStep } from '../graph/format.js';
import type { Graph } from '../graph/graph.js';
import { integer } from '../wire/encode.js';
import type { Failure, NativeFailure, TraceEntry } from '../wire/messages.js';
import { Lane, Outgoing, type Wire } from '../wire/protocol.js';
import { startTimer } from './options.js';
import type { Compose, Outcome, Session } from './session.js';

export async function run(
  session: Session,
  graph: Graph,
  options: ExecuteOptions,
): Promise<unknown> {
  const { timeoutMs, signal, trace } = options;
  if (signal?.aborted) throw cancelled(signal);
  const observer = session.supervisor?.trace;
  let entries: readonly TraceEntry[] | undefined;
  let unwatch: (() => void) | undefined;
  const outcome = await new Promise<Outcome>((settle) => {
    const id = session.request(
      (id, encoder) => [
        Outgoing.run,
        id,
        encoder.steps(graph),
        encoder.value(graph.result),
        ...laneFields(session, options.thread),
        (trace ?? observer) !== undefined,
        ...(graph.keep ? [graph.keep.slots] : []),
      ],
      {
        settle,
        progress(message) {
          if (message.type === 'trace') entries = message.entries;
          if (message.type === 'kept') graph.keep?.receive(session.decodeAll(message.values));
        },
      },
    );
    if (signal || timeoutMs !== undefined) unwatch = watch(session, id, options);
  });
  unwatch?.();
  if (entries) for (const receive of [observer, trace]) receive?.(tracedSteps(graph, entries));
  // The error is made here, after the await, so that its stack leads back to the caller.
  if (outcome.type !== 'result') throw errorOf(session, outcome, graph);
  return session.decode(outcome.value);
}

/** A request that carries no graph. */
export async function ask(session: Session, compose: Compose): Promise<unknown> {
  const outcome = await new Promise<Outcome>((settle) => session.request(compose, { settle }));
  if (outcome.type !== 'result') throw errorOf(session, outcome);
  return session.decode(outcome.value);
}

/** The `thread` and `within` fields of a request. */
export function laneFields(session: Session, thread: Thread | undefined): [Wire, Wire] {
  return [Lane[thread ?? session.defaultThread], integer(session.calls.within)];
}

export function cancelled(signal: AbortSignal): FarcallError {
  return new FarcallError('CANCELLED', 'Cancelled by its signal.', { cause: signal.reason });
}

export function errorOf(
  session: Session,
  outcome: Failure | { type: 'abort'; reason: FarcallError },
  graph?: Graph,
): FarcallError {
  if (outcome.type === 'abort') return outcome.reason;
  const { code, slot, message } = outcome;
  const native = outcome.native ? nativeError(session, outcome.native) : undefined;
  if (!graph || slot === null) return new FarcallError(code, message, { native });
  const step = graph.stepNumbers()[slot];
  const where = step === undefined ? '' : ` (step ${step})`;
  return new FarcallError(code, `${formatStep(graph, slot)}${where}: ${message}`, { step, native });
}

/** Aborts a request when its time is up or its signal says so. Gives the way to stop watching. */
function watch(session: Session, id: number, { timeoutMs, signal }: ExecuteOptions): () => void {
  const stopTimer = startTimer(timeoutMs, () => {
    const message = `No result within ${timeoutMs} ms. Steps that had not begun are skipped.`;
    session.abort(id, new FarcallError('TIMEOUT', message));
  });
  const onAbort = (): void => session.abort(id, cancelled(signal as AbortSignal));
  signal?.addEventListener('abort', onAbort);
  return () => {
    stopTimer();
    signal?.removeEventListener('abort', onAbort);
  };
}

function nativeError(session: Session, failure: NativeFailure): NativeError {
  const { className, message, stack, cause, details } = failure;
  return {
    className,
    message,
    stack,
    ...(cause && { cause: nativeError(session, cause) }),
    ...(details !== null && { details: session.decode(details) as Record<string, unknown> }),
  };
}

function tracedSteps(graph: Graph, entries: readonly TraceEntry[]): TracedStep[] {
  const numbers = graph.stepNumbers();
  return entries.map(({ slot, member, type, nanoseconds, runs }) => ({
    step: numbers[slot],
    call: formatStep(graph, slot, 1),
    member,
    type,
    durationMs: nanoseconds / 1e6,
    runs,
  }));
}
