import * as s from 'superstruct';
import { deeper, type Limits } from '../limits.js';
import { found } from '../shape.js';
import {
  isPlainObject,
  type Packed,
  type PackedArray,
  type PackedType,
  packedArrays,
  type Reference,
  unpackArray,
  type Value,
} from '../value.js';
import { check, invalid, name, pathTo, TAG } from './schema.js';

const text = (what: string, pattern: RegExp): s.Struct<string, null> =>
  s.define(what, (value) => typeof value === 'string' && pattern.test(value));
const tagged = <T, S>(value: s.Struct<T, S>): s.Struct<{ value: T }, object> =>
  s.object({ [TAG]: s.string(), value }) as unknown as s.Struct<{ value: T }, object>;

const shapes = {
  bigint: tagged(text('integer in a string', /^-?\d+$/)),
  double: tagged(text('number in a string', /^(NaN|-?Infinity|-?\d+(\.\d+)?(e[+-]?\d+)?)$/i)),
  date: tagged(s.size(s.number(), -8.64e15, 8.64e15)),
  map: tagged(s.array(s.size(s.array(), 2))),
  cast: s.object({ [TAG]: s.string(), type: name, value: s.unknown() }),
};
const packedShape = s.object({
  [TAG]: s.string(),
  value: text('base64 string', /^[A-Za-z0-9+/]*={0,2}$/),
  shared: s.optional(s.integer()),
});

/** Reads the values inside a graph: plain JSON, tagged values and references. */
export class ValueReader {
  /** Stand-ins for the user's typed arrays, by their `shared` numbers. */
  readonly #shared = new Map<number | undefined, PackedArray>();

  constructor(
    private readonly limits: Limits,
    private readonly resolve: (json: unknown, path: string) => Reference,
  ) {}

  read(json: unknown, path: string, depth = 0): Value {
    if (typeof json === 'number') return exact(json, path);
    if (typeof json === 'string' || typeof json === 'boolean' || typeof json === 'bigint') {
      return json;
    }
    if (json === null) return null;
    if (Array.isArray(json))
      return { kind: 'list', items: this.list(json, path, deeper(depth, this.limits)) };
    if (!isPlainObject(json)) throw invalid(path, `${found(json)} here is not JSON`);
    if (Object.hasOwn(json, '_objectId')) return this.resolve(json, path);
    if (Object.hasOwn(json, TAG)) return this.#tagged(json, path, depth);
    const inner = deeper(depth, this.limits);
    return {
      kind: 'map',
      entries: Object.keys(json).map((key) => [
        key,
        this.read(json[key], pathTo(path, key), inner),
      ]),
    };
  }

  list(json: readonly unknown[], path: string, depth = 0): Value[] {
    return Array.from(json, (item, index) => this.read(item, pathTo(path, index), depth));
  }

  #tagged(json: Record<string, unknown>, path: string, depth: number): Value {
    const tag = json[TAG];
    const valuePath = pathTo(path, 'value');
    switch (tag) {
      case 'bigint':
        return BigInt(check(json, shapes.bigint, path).value);
      case 'double':
        return { kind: 'double', value: double(check(json, shapes.double, path).value, valuePath) };
      case 'date':
        return { kind: 'date', milliseconds: check(json, shapes.date, path).value };
      case 'cast': {
        const { type, value } = check(json, shapes.cast, path);
        return {
          kind: 'cast',
          type,
          value: this.read(value, valuePath, deeper(depth, this.limits)),
        };
      }
      case 'map': {
        const inner = deeper(depth, this.limits);
        const entries = check(json, shapes.map, path).value.map(
          (entry, index) => this.list(entry, pathTo(valuePath, index), inner) as [Value, Value],
        );
        checkKeys(entries, valuePath);
        return { kind: 'map', entries };
      }
    }
    if (typeof tag === 'string' && Object.hasOwn(packedArrays, tag)) {
      const { value, shared } = check(json, packedShape, path);
      const array = packed(tag as PackedType, value, valuePath);
      return this.#share(array, shared, path);
    }
    const tags = [...Object.keys(shapes), ...Object.keys(packedArrays)].join(', ');
    throw invalid(pathTo(path, TAG), `expected one of ${tags}, but found ${found(tag)}`);
  }

  #share(array: Packed, key: number | undefined, path: string): Packed {
    const source = this.#shared.get(key) ?? unpackArray(array.type, array.bytes);
    if (key !== undefined) this.#shared.set(key, source);
    const isSame =
      source instanceof packedArrays[array.type] && source.byteLength === array.bytes.length;
    if (isSame) return { ...array, source };
    throw invalid(pathTo(path, 'shared'), `${key} stands for an array of another type or length`);
  }
}

/** A 64-bit integer that went through `JSON.parse` may already be another number. */
function exact(value: number, path: string): number {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER || !(Math.abs(value) <= 2 ** 64)) return value;
  throw invalid(
    path,
    `${value} is past 2^53, where JSON.parse rounds. Write {"${TAG}": "bigint", "value": "…"}`,
  );
}

function double(spelling: string, path: string): number {
  const value = Number(spelling);
  if (Number.isFinite(value) || String(value) === spelling) return value;
  throw invalid(path, `a double cannot hold ${found(spelling)}`);
}

function checkKeys(entries: readonly [Value, Value][], path: string): void {
  const seen = new Set<Value>();
  entries.forEach(([key], index) => {
    if (seen.has(key)) throw invalid(pathTo(path, index), `the key ${found(key)} is repeated`);
    seen.add(key);
  });
}

function packed(type: PackedType, base64: string, path: string): Packed {
  if (base64.length % 4 !== 0) throw invalid(path, 'base64 comes in groups of four characters');
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  if (bytes.length % packedArrays[type].BYTES_PER_ELEMENT === 0) {
    return { kind: 'packed', type, bytes };
  }
  throw invalid(path, `${bytes.length} bytes are not a whole ${type}`);
}
