// Turns a batch into a graph, now that the results which it takes from earlier batches are known.
import type { HandleGroups } from '../../connection/internals.js';
import { FarcallError } from '../../graph/error.js';
import type { Graph, Step } from '../../graph/graph.js';
import type { Slot, Value } from '../../graph/value.js';
import type { Batch } from './batch.js';
import { Operation } from './operation.js';
import { type Leaf, mapStep, mapValue } from './steps.js';

/** The result when none is wanted. Null would stand for the last step's, which may be large. */
const NOTHING = false;

export interface WrittenBatch {
  /** Whether there is no result to fetch: none is wanted, or it is known to be null. */
  readonly isNull: boolean;
  /** Why the graph stops early. The calls before that one still run, as they would natively. */
  readonly refusal?: { error: unknown; culprit: Operation | undefined };
}

export function writeBatch(batch: Batch, graph: Graph, handles: HandleGroups): WrittenBatch {
  const add = (step: Step): number => graph.steps.push(step) - 1;
  const slot = (index: number): Slot => ({ kind: 'slot', index, loop: undefined });
  const addSlot = (step: Step): Slot => slot(add(step));
  const declarer = batch.headers?.declarer;
  const bind = (leaf: Leaf): Value => {
    if (leaf.kind === 'handle') handles.idOf(leaf.handle);
    if (!(leaf instanceof Operation)) return leaf;
    const { action, outcome, postponed } = leaf;
    if (declarer?.declares(leaf)) return declarer.valueOf(leaf, addSlot);
    if (leaf.isName && leaf.batch !== batch) return addSlot(action as Step);
    if (postponed) {
      leaf.postponed = undefined;
      leaf.index = add(mapStep(postponed, bind));
      return slot(leaf.index);
    }
    if (!outcome) return slot(leaf.index);
    if ('error' in outcome) throw outcome.error;
    return outcome.handle && bind({ kind: 'handle', handle: outcome.handle });
  };
  /** Gives the operation's result, as later steps would refer to it. */
  const write = (operation: Operation): Value => {
    const { action } = operation;
    if (action.op === 'read') return mapValue(action.value, bind);
    const isForLater = !operation.isWanted && operation.user?.batch !== batch;
    if (operation.isName && isForLater) return null;
    // A name from the headers is written where it is used.
    if (declarer?.declares(operation)) return operation.isWanted ? bind(operation) : null;
    const step = declarer ? declarer.stepFor(action, bind, addSlot) : mapStep(action, bind);
    if ('target' in step && step.target === null) {
      checkNullTarget(step, graph);
      operation.outcome = { handle: null };
      return null;
    }
    if (operation.isAllocation && isForLater) {
      operation.postponed = action;
      return null;
    }
    operation.index = add(step);
    return slot(operation.index);
  };

  let complete = 0;
  let culprit: Operation | undefined;
  try {
    let wanted: Value = null;
    for (const operation of batch.operations) {
      culprit = operation;
      const result = write(operation);
      if (operation.isWanted) wanted = result;
      if (!operation.loop) complete = graph.steps.length;
    }
    graph.returned = wanted ?? NOTHING;
    return { isNull: wanted === null };
  } catch (error) {
    graph.steps.length = complete;
    graph.returned = NOTHING;
    return { isNull: true, refusal: { error, culprit } };
  }
}

/** Null has no handle to send, so the executor's rules for it are applied here. */
function checkNullTarget(step: Step, graph: Graph): void {
  const isMessage = step.op !== 'each' && step.op !== 'iterate' && step.op !== 'call';
  if (step.op === 'retain' || (graph.platform === 'objc' && isMessage)) return;
  throw new FarcallError('NULL_RECEIVER', `Cannot use ${memberOf(step)}: its receiver is null.`);
}

function memberOf(step: Step): string {
  if ('method' in step) return `${step.method}()`;
  if ('name' in step) return typeof step.name === 'number' ? `[${step.name}]` : step.name;
  return step.op === 'iterate' ? 'for await' : step.op === 'instantiate' ? 'new' : step.op;
}
