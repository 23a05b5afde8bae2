import { formatValue } from '../../graph/format.js';
import type { Step } from '../../graph/graph.js';
import type { Value } from '../../graph/value.js';
import { Operation } from './operation.js';
import { type Leaf, mapStep } from './steps.js';

/** How many earlier calls to spell out. */
const REACH = 4;
/** A slot that no graph has, which is written as an ellipsis. */
const ELIDED: Value = { kind: 'slot', index: -1, loop: undefined };

const ITEM: Step = { op: 'lookup', name: 'item' };
const TOOLS: readonly Step['op'][] = ['awaited', 'snapshot', 'retain', 'each'];

/** An operation as source code, whether or not it was ever written into a graph. */
export function sourceOf(operation: Operation): string {
  const { graph } = operation.dialect.recorder.connection.context();
  const spell = (leaf: Leaf, reach: number): Value => {
    if (!(leaf instanceof Operation)) return leaf;
    const { action, handle } = leaf;
    if (reach < 0 || action.op === 'read') return handle ? { kind: 'handle', handle } : ELIDED;
    // The steps of a `for await` are nothing that the user wrote.
    if (action.op === 'iterate' || action.op === 'next') return spell(action.target, reach);
    const isItem = action.op === 'each' && leaf !== operation;
    const step = mapStep(isItem ? ITEM : asWritten(action), (inner) => spell(inner, reach - 1));
    if ('opening' in action) graph.steps.push(action.opening);
    return { kind: 'slot', index: graph.steps.push(step) - 1, loop: undefined };
  };
  return formatValue(graph, spell(operation, REACH));
}

/** farcall's own operations are under `$`. */
function asWritten(step: Step): Step {
  if (!('target' in step) || !TOOLS.includes(step.op)) return step;
  return {
    op: 'get',
    target: step.target,
    name: 'isClassLiteral' in step ? 'class' : `$.${step.op}()`,
  };
}
