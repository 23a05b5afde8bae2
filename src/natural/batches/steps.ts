// Walks over the parts of a step that are not plain data.
import type { Step } from '../../graph/graph.js';
import type { Reference, Value } from '../../graph/value.js';

/** A reference, a callback, or data that has no values inside it. */
export type Leaf = Exclude<Extract<Value, object>, { kind: 'list' | 'map' | 'cast' }>;

/** A copy of `step` with each leaf replaced. The target must stay a reference. */
export function mapStep(step: Step, replace: (leaf: Leaf) => Value): Step {
  return {
    ...step,
    ...('target' in step && { target: replace(step.target) as Reference }),
    ...('args' in step && { args: step.args.map((arg) => mapValue(arg, replace)) }),
    ...('value' in step && { value: mapValue(step.value, replace) }),
  };
}

export function mapValue(value: Value, replace: (leaf: Leaf) => Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  const map = (inner: Value): Value => mapValue(inner, replace);
  switch (value.kind) {
    case 'list':
      return { kind: 'list', items: value.items.map(map) };
    case 'map':
      return { kind: 'map', entries: value.entries.map(([key, item]) => [map(key), map(item)]) };
    case 'cast':
      return { ...value, value: map(value.value) };
    default:
      return replace(value);
  }
}

export function leavesOf(action: Step | { op: 'read'; value: Value }): Leaf[] {
  const leaves: Leaf[] = [];
  const collect = (leaf: Leaf): Value => leaves.push(leaf);
  if (action.op === 'read') mapValue(action.value, collect);
  else mapStep(action, collect);
  return leaves;
}
