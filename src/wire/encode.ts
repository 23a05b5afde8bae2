import { Packr } from 'msgpackr/pack';
import { methodOf } from '../graph/cast.js';
import type { NativeHandle } from '../graph/handle.js';
import { deeper, type Limits, tooLarge } from '../graph/limits.js';
import { bytesOf, hasLoneSurrogate, isWhole, type Value } from '../graph/value.js';
import type { Features } from './features.js';
import { Tag, type Wire } from './protocol.js';
import { type Shareable, Shares } from './shares.js';

const packr = new Packr({ useRecords: false, encodeUndefinedAsNil: true });

/** The ids by which the executor knows this client's things. */
export interface Ids {
  ofHandle(handle: NativeHandle): number;
  ofCallback(target: object): number;
}

/**
 * Which values are marked as shared. Beyond `buffers`, lists and maps are too: as `copies`, each
 * mention by itself; as `known`, those that the message has shared already; or `everything`.
 */
export type Sharing = 'nothing' | 'buffers' | 'copies' | 'known' | 'everything';

/** Encodes one message. */
export class Encoder {
  /** Each mention of a callback, which counts only if the message is then sent. */
  readonly callbacks: object[] = [];
  sharing: Sharing = 'nothing';
  /** Made for the first shared value. */
  shares: Shares | undefined;
  /** Bytes of text and binary so far: enough to refuse a huge message before it is built. */
  #bulk = 0;

  constructor(
    readonly limits: Limits,
    readonly features: Features,
    private readonly ids: Ids,
  ) {}

  pack(message: readonly Wire[]): Uint8Array {
    const bytes = pack(message);
    if (bytes.length <= this.limits.messageBytes) return bytes;
    throw tooLarge(bytes.length, this.limits.messageBytes);
  }

  value(value: Value, depth = 0): Wire {
    if (typeof value === 'number') return number(value);
    if (typeof value === 'string') return this.#string(value);
    if (typeof value === 'bigint') {
      return BigInt.asIntN(64, value) === value ? [Tag.long, value] : [Tag.bigInteger, `${value}`];
    }
    if (typeof value !== 'object' || value === null) return value;
    switch (value.kind) {
      case 'slot':
        return [Tag.slot, value.index];
      case 'class':
      case 'exposed':
        return [Tag[value.kind], value.name];
      case 'handle':
        return [Tag.handle, integer(this.ids.ofHandle(value.handle))];
      case 'list':
      case 'map':
      case 'packed':
        return this.#shared(value, depth) ?? this.#contents(value, depth);
      case 'cast':
        return [Tag.cast, value.type, this.value(value.value, deeper(depth, this.limits))];
      case 'declared':
        this.features.require('pointers');
        return [Tag.declared, this.value(value.value, depth), ...value.types];
      case 'date':
        return [
          Tag.date,
          Number.isInteger(value.milliseconds) ? BigInt(value.milliseconds) : value.milliseconds,
        ];
      case 'double':
        return double(value.value);
      case 'function':
        return [Tag.function, this.#callback(value.target), value.target.length];
      case 'methods':
        return [
          Tag.methods,
          this.#callback(value.target),
          ...value.names.map((name) => this.#method(value, name)),
        ];
      case 'emitter':
        return [Tag.emitter];
    }
  }

  /** An array of exactly the right size: a graph may need a million of them. */
  append(head: readonly Wire[], values: readonly Value[], depth = 0): Wire[] {
    const wire = new Array<Wire>(head.length + values.length);
    let next = 0;
    for (const field of head) wire[next++] = field;
    for (const value of values) wire[next++] = this.value(value, depth);
    return wire;
  }

  #contents(value: Shareable, depth: number): Wire {
    if (value.kind === 'packed') {
      this.#grow(value.bytes.length);
      return value.type === 'Uint8Array' ? value.bytes : [Tag[value.type], value.bytes];
    }
    const items = value.kind === 'list' ? value.items : value.entries.flat();
    return this.append([Tag[value.kind]], items, deeper(depth, this.limits));
  }

  #shared(value: Shareable, depth: number): Wire | undefined {
    const { sharing } = this;
    const { source } = value;
    if (sharing === 'nothing' || !source) return undefined;
    const isBuffer = value.kind === 'packed';
    if (!isBuffer && (sharing === 'buffers' || Object.isFrozen(source))) return undefined;
    if (!isBuffer && sharing === 'known' && !this.shares?.has(source)) return undefined;
    this.shares ??= new Shares();
    const { number, isSent } =
      sharing === 'copies' && !isBuffer
        ? { number: this.shares.add(value), isSent: false }
        : this.shares.mention(value, source);
    return isSent ? [Tag.shared, number] : [Tag.shared, number, this.#contents(value, depth)];
  }

  #method({ target, signatureOf }: Extract<Value, { kind: 'methods' }>, name: string): Wire {
    const signature = methodOf(target, name).signature ?? signatureOf?.(name);
    if (signature === undefined) return name;
    this.features.require('signatures');
    return [name, signature];
  }

  #string(text: string): Wire {
    this.#grow(text.length);
    if (!hasLoneSurrogate(text)) return text;
    const units = new Uint16Array(text.length).map((_, index) => text.charCodeAt(index));
    return [Tag.utf16, bytesOf(units)];
  }

  #callback(target: object): Wire {
    this.callbacks.push(target);
    return integer(this.ids.ofCallback(target));
  }

  #grow(bytes: number): void {
    this.#bulk += bytes;
    if (this.#bulk > this.limits.messageBytes) throw tooLarge(this.#bulk, this.limits.messageBytes);
  }
}

/** Packs a message that holds none of the user's values. */
export function pack(message: readonly Wire[]): Uint8Array {
  return packr.pack(message);
}

/** msgpackr writes a number past 32 bits as a float, and a bigint as an integer. */
export function integer(value: number): Wire {
  return (value | 0) === value ? value : BigInt(value);
}

function number(value: number): Wire {
  return isWhole(value) ? integer(value) : double(value);
}

/** msgpackr would write -0 or a whole number as an integer. */
function double(value: number): Wire {
  return value === 0 || isWhole(value) ? [Tag.double, bytesOf(Float64Array.of(value))] : value;
}
