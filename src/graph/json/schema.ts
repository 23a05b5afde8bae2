// The shape of the JSON form. docs/json-form.md describes it.
import * as s from 'superstruct';
import { FarcallError } from '../error.js';
import { isName } from '../name.js';
import { found, refusal } from '../shape.js';
import { isPlainObject } from '../value.js';

export type JSONValue = null | boolean | number | string | JSONValue[] | JSONObject;
export type JSONObject = { [key: string]: JSONValue };

export type ReferenceJSON = {
  _objectId: string;
  clsName?: string;
  constructCls?: string;
  exposed?: string;
};

export type NodeJSON = {
  /** Absent for a call or a construction, which are all that dna has. */
  op?: string;
  object?: ReferenceJSON;
  method?: string;
  args?: JSONValue[];
  name?: string;
  index?: number;
  value?: JSONValue;
  cls?: string;
  type?: string;
  declaration?: string;
  arity?: number | null;
  self?: boolean;
  orField?: boolean;
  returnVar: ReferenceJSON;
};

export type WrapperJSON = { _objectId: string; json: JSONValue; cls: string; before?: number };

/** A graph as plain data, in the shape of eleme/dna. */
export type GraphJSON = {
  _invocationNodes: NodeJSON[];
  _objectJSONWrappers: WrapperJSON[];
  returnVar?: JSONValue;
};

/** The key that marks a value which plain JSON cannot hold. */
export const TAG = '_farcall';

export const name = s.define<string>('non-empty string', isName);
const list = s.define<unknown[]>('array', Array.isArray);
const present = s.define<unknown>('JSON value', (value) => value !== undefined);
const maybe = <T>(struct: s.Struct<T, null>): s.Struct<T | null | undefined, null> =>
  s.optional(s.nullable(struct));

export const graphShape = s.object({
  _invocationNodes: list,
  _objectJSONWrappers: maybe(list),
  returnVar: s.unknown(),
});

export const referenceShape = s.object({
  _objectId: name,
  clsName: maybe(name),
  constructCls: maybe(name),
  exposed: maybe(name),
  cls: maybe(name),
  json: s.unknown(),
});

export const wrapperShape = s.object({
  _objectId: name,
  json: present,
  cls: name,
  before: s.optional(s.min(s.integer(), 0)),
});

const index = s.define<number>('whole number', Number.isSafeInteger);
const count = s.define<number>(
  'count',
  (value) => Number.isSafeInteger(value) && Number(value) >= 0,
);
const flag = s.optional(s.boolean());
const args = maybe(list);

const node = { op: s.unknown(), returnVar: s.unknown() };
export const nodeShapes = {
  invoke: s.object({ ...node, object: present, method: maybe(name), args }),
  super: s.object({ ...node, object: present, method: name, args }),
  construct: s.object({ ...node, object: present, args }),
  get: s.object({ ...node, object: present, name }),
  set: s.object({ ...node, object: present, name, value: present }),
  getElement: s.object({ ...node, object: present, index }),
  setElement: s.object({ ...node, object: present, index, value: present }),
  unary: s.object({ ...node, object: present }),
  valued: s.object({ ...node, value: present }),
  lookup: s.object({ ...node, name }),
  bare: s.object(node),
  reference: s.object({ ...node, object: s.unknown(), name, orField: flag }),
  lambda: s.object({ ...node, arity: maybe(count) }),
  parameter: s.object({ ...node, object: present, index: count }),
  notify: s.object({ ...node, value: present, args }),
  subclass: s.object({ ...node, cls: name, value: present, args, self: flag }),
  out: s.object({ ...node, type: name, value: s.unknown() }),
  symbol: s.object({ ...node, declaration: name }),
  call: s.object({ ...node, object: present, type: maybe(name), args }),
};

export function invalid(path: string, problem: string): FarcallError {
  return new FarcallError('INVALID_GRAPH', `${path}: ${problem}`);
}

/** An operation, as an error names it: `an "each"`. */
export function quoted(op: string | undefined): string {
  return `${op === 'each' ? 'an' : 'a'} "${op}"`;
}

export function pathTo(path: string, key: string | number): string {
  if (typeof key === 'number') return `${path}[${key}]`;
  return /^[A-Za-z_]\w*$/.test(key) ? `${path}.${key}` : `${path}[${JSON.stringify(key)}]`;
}

/** Checks one object of the form, and words a failure for the person who wrote the file. */
export function check<T, S extends object>(json: unknown, shape: s.Struct<T, S>, path: string): T {
  if (!isPlainObject(json)) throw invalid(path, `expected an object, but found ${found(json)}`);
  const error = refusal(json, shape);
  if (!error) return json as T;
  // An unknown key is often a misspelling of one that is missing, so it is the better clue.
  const failures = error.failures();
  const unknown = failures.find((failure) => failure.type === 'never');
  if (unknown) {
    const keys = Object.keys(shape.schema).join(', ');
    throw invalid(pathTo(path, unknown.key), `unknown key; the keys here are ${keys}`);
  }
  const expected = error.refinement ? `${error.type} in range` : error.type;
  const article = /^[aeiou]/.test(expected) ? 'an' : 'a';
  throw invalid(
    error.path.reduce(pathTo, path),
    `expected ${article} ${expected}, but found ${found(error.value)}`,
  );
}
