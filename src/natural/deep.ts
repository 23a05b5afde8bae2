import { tagOf } from '../graph/capture.js';
import { Cast } from '../graph/cast.js';
import { isPlainObject } from '../graph/value.js';

/** The distinct things that pass `test`, anywhere in arrays, plain objects, Maps and casts. */
export function findAll<T>(root: unknown, test: (value: unknown) => boolean): T[] {
  const found: T[] = [];
  // A Set's iterator also visits what is added on the way, once each, so a cycle ends.
  const seen = new Set([root]);
  for (const value of seen) {
    if (test(value)) found.push(value as T);
    else
      for (const part of partsOf(value))
        if (hasMore(part) || (isObject(part) && test(part))) seen.add(part);
  }
  return found;
}

/** A copy of `root` with each of `olds` replaced by its counterpart. Cycles are kept. */
export function replaceAll(root: unknown, olds: unknown[], news: unknown[]): unknown {
  const copies = new Map(olds.map((old, index) => [old, news[index]]));
  const remember = <T>(value: unknown, copied: T): T => {
    copies.set(value, copied);
    return copied;
  };
  const copy = (value: unknown): unknown => {
    if (copies.has(value)) return copies.get(value);
    if (value instanceof Cast) return new Cast(value.type, copy(value.value));
    if (Array.isArray(value)) {
      // An array that was a `char[]` is known by its identity.
      if (!value.some(isObject)) return value;
      const items = remember<unknown[]>(value, []);
      for (const item of value) items.push(copy(item));
      return items;
    }
    if (isMap(value)) {
      const map = remember(value, new Map());
      for (const [key, item] of value) map.set(copy(key), copy(item));
      return map;
    }
    if (!isPlainObject(value)) return value;
    // Spreading first makes every key an own one, so that assigning to `__proto__` stays data.
    const object = remember(value, { ...value });
    for (const key of Object.keys(object)) object[key] = copy(object[key]);
    return object;
  };
  return olds.length === 0 ? root : copy(root);
}

function isObject(value: unknown): boolean {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

/** A row of plain data has nothing more inside it, and a large result is mostly such rows. */
function hasMore(value: unknown): boolean {
  return Array.isArray(value) ? value.some(isObject) : isObject(value);
}

function partsOf(value: unknown): readonly unknown[] {
  if (typeof value !== 'object') return [];
  if (Array.isArray(value)) return value;
  if (value instanceof Cast) return [value.value];
  if (isMap(value)) return [...value].flat();
  return isPlainObject(value) ? Object.values(value) : [];
}

function isMap(value: unknown): value is Map<unknown, unknown> {
  return typeof value === 'object' && tagOf(value) === 'Map';
}
