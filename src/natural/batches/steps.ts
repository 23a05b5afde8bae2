// Walks over the parts of a step that are not plain data.
import type { Step } from '../../graph/graph.js';
import type { Reference, Value } from '../../graph/value.js';

/** Any value but a primitive. */
export type Part = Extract<Value, object>;

/** A reference, a callback, or data that has no values inside it. */
export type Leaf = Exclude<Part, { kind: 'list' | 'map' | 'cast' | 'declared' }>;

/** A copy of `step` with each leaf replaced. The target must stay a reference. */
export function mapStep(step: Step, replace: (leaf: Leaf) => Value): Step {
  const copy = { ...step };
  if ('target' in copy) copy.target = replace(copy.target) as Reference;
  if ('args' in copy) copy.args = copy.args.map((arg) => mapValue(arg, replace));
  if ('value' in copy) copy.value = mapValue(copy.value, replace);
  return copy;
}

export function mapValue(value: Value, replace: (leaf: Leaf) => Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  const map = (inner: Value): Value => mapValue(inner, replace);
  switch (value.kind) {
    case 'list':
      return { ...value, items: value.items.map(map) };
    case 'map':
      return { ...value, entries: value.entries.map(([key, item]) => [map(key), map(item)]) };
    case 'cast':
    case 'declared':
      return { ...value, value: map(value.value) };
    default:
      return replace(value);
  }
}

/** Calls `visit` for every part of an action, at any depth. */
export function visitParts(action: Step | { value: Value }, visit: (part: Part) => void): void {
  if ('target' in action) visit(action.target);
  if ('args' in action) for (const arg of action.args) visitValue(arg, visit);
  if ('value' in action) visitValue(action.value, visit);
}

function visitValue(value: Value, visit: (part: Part) => void): void {
  if (typeof value !== 'object' || value === null) return;
  visit(value);
  if (value.kind === 'list') for (const item of value.items) visitValue(item, visit);
  else if (value.kind === 'map') for (const item of value.entries.flat()) visitValue(item, visit);
  else if (value.kind === 'cast' || value.kind === 'declared') visitValue(value.value, visit);
}
