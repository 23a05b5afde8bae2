import { FarcallError } from '../graph/error.js';
import { deeper, type Limits } from '../graph/limits.js';
import { arrayTypes, type PackedType, packedArrays, textOf, unpackArray } from '../graph/value.js';
import { Fields } from './fields.js';
import { ProtocolError, Tag, type Wire } from './protocol.js';

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** What the ids in a value stand for. */
export interface Referents {
  /** @param fields What follows a handle's tag. */
  handle(fields: Fields): unknown;
  /** The user's own array or object. Only the changes to a shared value can mention one. */
  shared?(number: number): unknown;
}

/** Turns values from the executor into the user's. */
export class Decoder {
  constructor(
    private readonly limits: Limits,
    private readonly referents: Referents,
  ) {}

  value(wire: Wire, depth = 0): unknown {
    if (typeof wire !== 'object') return typeof wire === 'bigint' ? narrow(wire) : wire;
    if (wire === null) return wire;
    // A large result is mostly rows, which need no fields read.
    if (Array.isArray(wire) && wire[0] === Tag.list) return this.#items(wire, depth);
    return wire instanceof Uint8Array ? unpackArray('Uint8Array', wire) : this.#tagged(wire, depth);
  }

  #tagged(wire: readonly Wire[], depth: number): unknown {
    const fields = new Fields(wire);
    const tag = fields.count();
    switch (tag) {
      case Tag.list:
        return this.#items(wire, depth);
      case Tag.map:
        return map(this.#items(wire, depth));
      case Tag.long:
        return fields.long();
      case Tag.bigInteger:
        return bigInteger(fields.string());
      case Tag.utf16:
        return utf16(fields.bytes(2));
      case Tag.date:
        return date(fields.number());
      case Tag.Int32Array:
        return packed('Int32Array', fields);
      case Tag.BigInt64Array:
        return packed('BigInt64Array', fields);
      case Tag.Float32Array:
        return packed('Float32Array', fields);
      case Tag.Float64Array:
        return packed('Float64Array', fields);
      case Tag.handle:
        return this.referents.handle(fields);
      case Tag.cast:
        return this.#typedList(fields.string(), fields.any(), depth);
      case Tag.shared:
        if (this.referents.shared) return this.referents.shared(fields.count());
        throw new ProtocolError('a shared value is out of place');
      default:
        throw new ProtocolError(`unknown value tag ${tag}`);
    }
  }

  #typedList(type: string, list: Wire, depth: number): unknown[] {
    const isList = new Fields(list).count() === Tag.list;
    if (!isList) throw new ProtocolError('a cast holds something but a list');
    const items = this.#items(list as readonly Wire[], depth);
    arrayTypes.set(items, type);
    return items;
  }

  /** The values that follow a tag. */
  #items(wire: readonly Wire[], depth: number): unknown[] {
    const inner = deeper(depth, this.limits);
    const items = new Array<unknown>(wire.length - 1);
    for (let index = 0; index < items.length; index++) {
      items[index] = this.value(wire[index + 1] as Wire, inner);
    }
    return items;
  }
}

/** The handles in values that will never reach the user. */
export function handleIdsIn(values: readonly Wire[]): number[] {
  const ids: number[] = [];
  const pending = [...values];
  for (let wire = pending.pop(); wire !== undefined; wire = pending.pop()) {
    if (!Array.isArray(wire)) continue;
    if (wire[0] !== Tag.handle) for (const inner of wire) pending.push(inner);
    else if (Number.isSafeInteger(Number(wire[1]))) ids.push(Number(wire[1]));
  }
  return ids;
}

function narrow(value: bigint): number | bigint {
  return value >= -MAX_SAFE && value <= MAX_SAFE ? Number(value) : value;
}

function bigInteger(digits: string): number | bigint {
  if (!/^-?\d+$/.test(digits)) throw new ProtocolError('a big integer is not decimal');
  return narrow(BigInt(digits));
}

function packed(type: PackedType, fields: Fields): unknown {
  return unpackArray(type, fields.bytes(packedArrays[type].BYTES_PER_ELEMENT));
}

function utf16(bytes: Uint8Array): string {
  return textOf(new Uint16Array(new Uint8Array(bytes).buffer));
}

/** A Date holds whole milliseconds. An NSDate's finer part is the one thing that is dropped. */
function date(milliseconds: number): Date {
  const value = new Date(Math.round(milliseconds));
  if (!Number.isNaN(value.getTime())) return value;
  throw cannotCopy(
    `A date ${milliseconds} ms from 1970 is outside the range of a JavaScript Date.`,
  );
}

function map(items: readonly unknown[]): unknown {
  if (items.length % 2 !== 0) throw new ProtocolError('a map has a key with no value');
  const result = new Map<unknown, unknown>();
  let allText = true;
  for (let index = 0; index < items.length; index += 2) {
    const key = items[index];
    if (result.has(key)) throw cannotCopy(`Two keys of a map both become ${key} in JavaScript.`);
    if (Object.is(key, -0)) throw cannotCopy('A JavaScript Map cannot have -0 as a key.');
    result.set(key, items[index + 1]);
    allText &&= typeof key === 'string';
  }
  // fromEntries defines its properties, so a `__proto__` key stays data.
  return allText ? Object.fromEntries(result) : result;
}

function cannotCopy(reason: string): FarcallError {
  return new FarcallError('BAD_ARGUMENT', `${reason} Use retain() to get it as a handle.`);
}
