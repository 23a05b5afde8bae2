import { isWhole, type Packed, type Reference, textOf, type Value } from '../value.js';
import { type JSONObject, type JSONValue, TAG } from './schema.js';

/** A value that is not data. */
export type NotData = Reference | Extract<Value, { kind: 'function' | 'methods' | 'declared' }>;

/** Writes data as plain JSON where that is exact, and tagged where it is not. */
export function writeValue(
  value: Value,
  writeOther: (other: NotData) => JSONValue,
  writeBuffer = writePacked,
): JSONValue {
  if (typeof value === 'number') return writeNumber(value);
  if (typeof value === 'bigint') return { [TAG]: 'bigint', value: String(value) };
  if (typeof value !== 'object' || value === null) return value;
  const write = (inner: Value): JSONValue => writeValue(inner, writeOther, writeBuffer);
  switch (value.kind) {
    case 'list':
      return value.items.map(write);
    case 'map':
      return fitsObject(value.entries.map(([key]) => key))
        ? Object.fromEntries(value.entries.map(([key, item]) => [key, write(item)]))
        : { [TAG]: 'map', value: value.entries.map((entry) => entry.map(write)) };
    case 'packed':
      return writeBuffer(value);
    case 'date':
      return { [TAG]: 'date', value: value.milliseconds };
    case 'double':
      return writeDouble(value.value);
    case 'cast':
      return { [TAG]: 'cast', type: value.type, value: write(value.value) };
    default:
      return writeOther(value);
  }
}

function writePacked({ type, bytes }: Packed): JSONObject {
  return { [TAG]: type, value: btoa(textOf(bytes)) };
}

/** Gives the mentions of one typed array one `shared` number, so that it stays one native array. */
export function sharingBuffers(): (value: Packed) => JSONObject {
  const firstMentions = new Map<object, JSONObject>();
  let shared = 0;
  return (value) => {
    const json = writePacked(value);
    const first = value.source && firstMentions.get(value.source);
    if (first) {
      first.shared ??= shared++;
      json.shared = first.shared;
    } else if (value.source) {
      firstMentions.set(value.source, json);
    }
    return json;
  };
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
