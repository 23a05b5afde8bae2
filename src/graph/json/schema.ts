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
  value?: JSONValue;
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

const node = { op: s.unknown(), returnVar: s.unknown() };
export const nodeShapes = {
  call: s.object({ ...node, object: present, method: maybe(name), args: maybe(list) }),
  get: s.object({ ...node, object: present, name }),
  set: s.object({ ...node, object: present, name, value: present }),
  unary: s.object({ ...node, object: present }),
  collect: s.object({ ...node, value: present }),
  lookup: s.object({ ...node, name }),
  completion: s.object(node),
};

export function invalid(path: string, problem: string): FarcallError {
  return new FarcallError('INVALID_GRAPH', `${path}: ${problem}`);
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
