import { formatValue } from '../../graph/format.js';
import type { Value } from '../../graph/value.js';
import { Operation } from './operation.js';
import { type Leaf, mapStep } from './steps.js';

/** How many earlier calls to spell out. */
const REACH = 3;
/** A slot that no graph has, which is written as an ellipsis. */
const ELIDED: Value = { kind: 'slot', index: -1, loop: undefined };

/** An operation as source code, whether or not it was ever written into a graph. */
export function sourceOf(operation: Operation): string {
  const { graph } = operation.dialect.recorder.connection.context();
  const spell = (leaf: Leaf, reach: number): Value => {
    if (!(leaf instanceof Operation)) return leaf;
    const { action, handle } = leaf;
    if (reach < 0 || action.op === 'read' || action.op === 'collect') {
      return handle ? { kind: 'handle', handle } : ELIDED;
    }
    const step = mapStep(action, (inner) => spell(inner, reach - 1));
    return { kind: 'slot', index: graph.steps.push(step) - 1, loop: undefined };
  };
  return formatValue(graph, spell(operation, REACH));
}
