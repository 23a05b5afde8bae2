// One request from start to end.
import type { ExecuteOptions, Thread, TracedStep } from '../../graph/execution.js';
import { formatStep } from '../../graph/format.js';
import { Graph } from '../../graph/graph.js';
import { integer, type Sharing } from '../../wire/encode.js';
import { encodeSteps } from '../../wire/encode-steps.js';
import type { Change, TraceEntry } from '../../wire/messages.js';
import { Flag, Lane, Outgoing, type Wire } from '../../wire/protocol.js';
import type { Shares } from '../../wire/shares.js';
import { cancelled, watch } from '../deadline.js';
import type { Session } from '../session.js';
import { errorOf } from './failure.js';
import type { Compose, Outcome, Requester } from './requests.js';
import { writeBack } from './write-back.js';

export async function run(
  session: Session,
  graph: Graph,
  options: ExecuteOptions,
): Promise<unknown> {
  const { timeoutMs, signal, trace = session.supervisor?.trace } = options;
  if (signal?.aborted) throw cancelled(signal);
  const { requests, supervisor } = session;
  supervisor?.admit();
  const call = session.calls.current;
  const wantsThrown = call !== undefined || graph.natural?.thrown === true;
  const flags =
    flagsFor(session, graph, options.live) |
    (wantsThrown && session.features.has('exceptions') ? Flag.thrown : 0);
  let shares: Shares | undefined;
  let changes: readonly Change[] | undefined;
  let entries: readonly TraceEntry[] | undefined;
  let kept = 0;
  let unwatch: (() => void) | undefined;
  const compose: Compose = (encoder) => {
    const steps = encodeSteps(graph, encoder, sharingFor(session, flags));
    shares = encoder.shares;
    const message = [
      Outgoing.run,
      null,
      steps,
      encoder.value(graph.result),
      ...laneFields(session, options.thread),
      trace !== undefined,
    ];
    if (graph.keep || flags) message.push(graph.keep?.slots ?? null);
    if (flags) message.push(flags);
    return message;
  };
  const outcome = await new Promise<Outcome>((settle) => {
    const requester: Requester = {
      settle,
      progress(message) {
        if (message.type === 'trace') entries = message.entries;
        if (message.type === 'written') changes = message.changes;
        if (message.type !== 'kept') return;
        graph.keep?.receive(session.decodeAll(message.values), kept);
        kept += message.values.length;
      },
    };
    const request = graph.natural
      ? requests.send(compose, requester)
      : requests.sendInTurn(compose, requester);
    if (signal || timeoutMs !== undefined)
      unwatch = watch(options, (reason) => requests.abort(request, reason));
  });
  unwatch?.();
  if (changes || graph.undoWrites) writeBack(session, graph, { shares, changes, outcome });
  if (entries) session.guard(() => trace?.(tracedSteps(graph, entries ?? [])));
  // The error is made here, after the await, so that its stack leads back to the caller.
  if (outcome.type !== 'result') throw errorOf(session, outcome, graph, call);
  return session.decode(outcome.value);
}

/** A request that carries no graph. */
export async function ask(session: Session, compose: Compose): Promise<unknown> {
  session.supervisor?.admit();
  const outcome = await new Promise<Outcome>((settle) =>
    session.requests.send(compose, { settle }),
  );
  if (outcome.type !== 'result') throw errorOf(session, outcome);
  return session.decode(outcome.value);
}

/** Looks names up on a background thread, and keeps nothing. */
export function lookUp(session: Session, names: readonly string[]): Promise<unknown> {
  const graph = new Graph('objc', session.limits);
  for (const name of names) graph.add({ op: 'lookup', name });
  return ask(session, (encoder) => [
    Outgoing.run,
    null,
    encodeSteps(graph, encoder, 'nothing'),
    encoder.value(false),
    ...laneFields(session, 'background'),
    false,
  ]);
}

/** The `thread` and `within` fields of a request. */
export function laneFields(session: Session, thread: Thread | undefined): [Wire, Wire] {
  return [Lane[thread ?? session.defaultThread], integer(session.calls.within)];
}

/** The flags that say how a request's values are written. Natural calls can do without theirs. */
export function flagsFor({ features }: Session, graph: Graph | undefined, live = false): number {
  const isLive = live || graph?.natural?.live;
  if (isLive) features.require('live');
  return (isLive ? Flag.live : 0) | (graph?.natural && features.has('live') ? Flag.natural : 0);
}

function sharingFor({ features }: Session, flags: number): Sharing {
  if (!features.has('buffers')) return 'nothing';
  if (!(flags & Flag.natural)) return 'buffers';
  return flags & Flag.live ? 'everything' : 'copies';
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
