import { isWhole, type Reference, textOf, type Value } from '../value.js';
import { type JSONValue, TAG } from './schema.js';

/** A value that is not data. */
export type Live = Reference | Extract<Value, { kind: 'function' | 'methods' }>;

/** Writes data as plain JSON where that is exact, and tagged where it is not. */
export function writeValue(value: Value, writeLive: (live: Live) => JSONValue): JSONValue {
  if (typeof value === 'number') return writeNumber(value);
  if (typeof value === 'bigint') return { [TAG]: 'bigint', value: String(value) };
  if (typeof value !== 'object' || value === null) return value;
  const write = (inner: Value): JSONValue => writeValue(inner, writeLive);
  switch (value.kind) {
    case 'list':
      return value.items.map(write);
    case 'map':
      return fitsObject(value.entries.map(([key]) => key))
        ? Object.fromEntries(value.entries.map(([key, item]) => [key, write(item)]))
        : { [TAG]: 'map', value: value.entries.map((entry) => entry.map(write)) };
    case 'packed':
      return { [TAG]: value.type, value: btoa(textOf(value.bytes)) };
    case 'date':
      return { [TAG]: 'date', value: value.milliseconds };
    case 'double':
      return writeDouble(value.value);
    case 'cast':
      return { [TAG]: 'cast', type: value.type, value: write(value.value) };
    default:
      return writeLive(value);
  }
}

/** Plain where every JSON reader keeps both the value and whether it is an integer. */
function writeNumber(value: number): JSONValue {
  if (!isWhole(value)) {
    return Number.isFinite(value) && !Number.isInteger(value) ? value : writeDouble(value);
  }
  return Number.isSafeInteger(value) ? value : { [TAG]: 'bigint', value: String(BigInt(value)) };
}

function writeDouble(value: number): JSONValue {
  return { [TAG]: 'double', value: Object.is(value, -0) ? '-0' : String(value) };
}

/** Whether the keys are ordinary text, in an order that survives: JavaScript puts indexes first. */
function fitsObject(keys: readonly Value[]): boolean {
  const reserved: Value[] = ['_objectId', TAG, '__proto__'];
  if (keys.some((key) => typeof key !== 'string' || reserved.includes(key))) return false;
  const asObject = Object.keys(Object.fromEntries(keys.map((key) => [key, null])));
  return asObject.every((key, index) => key === keys[index]);
}
