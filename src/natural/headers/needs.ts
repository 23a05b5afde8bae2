// Which natural calls need headers. Reading them takes seconds the first time, so no other waits.
import type { Step } from '../../graph/graph.js';
import type { Value } from '../../graph/value.js';
import { Operation } from '../batches/operation.js';
import { visitParts } from '../batches/steps.js';
import { setterOf } from '../chains/selector.js';

/** The selectors of Foundation whose blocks the executor knows by itself. */
const KNOWN_BLOCKS =
  /singComparator:$|^enumerate(Objects|KeysAndObjects|Indexes|Ranges|Lines|Attribute).*singBlock:$|^enumerate(SubstringsInRange|MatchesInString):|assingTest:$|^coordinate.*ItemAtURL:|^perform(ActivityWithOptions|AsCurrentWithPendingUnitCount):|^set\w*Handler:$|:(comparator|block):$|^addObserverForName:|^(predicateWith|setCompletion|blockOperationWith|add(Execution|OperationWith|Barrier)|detachNewThreadWith|initWith|perform)Block:$|^enumeratorAtURL:|TaskWith.*:completionHandler:$/;

/** The message that a step sends, with its arguments. */
export function messageIn(step: Step): { method: string; args: readonly Value[] } | undefined {
  if (step.op === 'invoke') return step;
  if (step.op !== 'set' || typeof step.name !== 'string') return undefined;
  return { method: setterOf(step.name), args: [step.value] };
}

/** The name that a value looks up, if it is a name from the root. */
export function nameIn(value: Value): string | undefined {
  return value instanceof Operation && value.action.op === 'lookup' ? value.action.name : undefined;
}

export function needsHeaders({ action, dialect }: Operation): boolean {
  if (action.op === 'read') return false;
  if (action.op === 'call' && nameIn(action.target)) return true;
  let hasMethods = false;
  if (dialect.isLive) {
    visitParts(action, (part) => {
      hasMethods ||= part.kind === 'methods';
    });
  }
  const message = messageIn(action);
  return hasMethods || Boolean(message?.args.some(isBlock) && !KNOWN_BLOCKS.test(message.method));
}

/** The names in an operation that may be constants. One that is sent a message is a class. */
export function doubtfulNames(operation: Operation): string[] {
  const { action, inputs, isWanted } = operation;
  const receiver = action.op === 'invoke' ? action.target : undefined;
  const values = isWanted ? [operation, ...inputs] : inputs;
  return values.flatMap((value) => (value === receiver ? [] : (nameIn(value) ?? [])));
}

function isBlock(value: Value): boolean {
  if (!(value instanceof Operation)) return typeof value === 'object' && value?.kind === 'function';
  return value.isFunction;
}
