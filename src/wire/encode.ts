import { Packr } from 'msgpackr/pack';
import { FarcallError } from '../graph/error.js';
import type { Graph, Step } from '../graph/graph.js';
import type { NativeHandle } from '../graph/handle.js';
import { deeper, type Limits, tooLarge } from '../graph/limits.js';
import { bytesOf, hasLoneSurrogate, isWhole, type Reference, type Value } from '../graph/value.js';
import { Op, Tag, type Wire } from './protocol.js';

const packr = new Packr({ useRecords: false, encodeUndefinedAsNil: true });

/** The ids by which the executor knows this client's things. */
export interface Ids {
  ofHandle(handle: NativeHandle): number;
  ofCallback(target: object): number;
}

/** Encodes one message. */
export class Encoder {
  /** Each mention of a callback, which counts only if the message is then sent. */
  readonly callbacks: object[] = [];
  /** Bytes of text and binary so far: enough to refuse a huge message before it is built. */
  #bulk = 0;

  constructor(
    private readonly limits: Limits,
    private readonly ids: Ids,
  ) {}

  pack(message: readonly Wire[]): Uint8Array {
    const bytes = pack(message);
    if (bytes.length <= this.limits.messageBytes) return bytes;
    throw tooLarge(bytes.length, this.limits.messageBytes);
  }

  steps(graph: Graph): Wire[] {
    if (graph.inLoop)
      throw new FarcallError('INVALID_GRAPH', 'execute() was called inside each().');
    if (graph.steps.length > this.limits.steps) {
      throw new FarcallError(
        'LIMIT_EXCEEDED',
        `A graph of ${graph.steps.length} steps is over the limit of ${this.limits.steps}. ` +
          'Use several contexts, or raise limits.steps.',
      );
    }
    return graph.steps.map((step) => this.#step(step));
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
        return this.#append([Tag.list], value.items, deeper(depth, this.limits));
      case 'map':
        return this.#append([Tag.map], value.entries.flat(), deeper(depth, this.limits));
      case 'cast':
        return [Tag.cast, value.type, this.value(value.value, deeper(depth, this.limits))];
      case 'packed':
        this.#grow(value.bytes.length);
        return value.type === 'Uint8Array' ? value.bytes : [Tag[value.type], value.bytes];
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
        return [Tag.methods, this.#callback(value.target), ...value.names];
      case 'emitter':
        return [Tag.emitter];
    }
  }

  #step(step: Step): Wire {
    switch (step.op) {
      case 'invoke':
        return this.#append([Op.invoke, this.#target(step.target), step.method], step.args, 0);
      case 'construct':
        return this.#append([Op.construct, step.className], step.args, 0);
      case 'get':
        return [Op.get, this.#target(step.target), step.name];
      case 'set':
        return [Op.set, this.#target(step.target), step.name, this.value(step.value)];
      case 'fill':
        return [Op.fill, step.className, this.value(step.value)];
      case 'collect':
      case 'listen':
        return [Op[step.op], this.value(step.value)];
      case 'lookup':
        return [Op.lookup, step.name];
      case 'completion':
        return [Op.completion];
      default:
        return [Op[step.op], this.#target(step.target)];
    }
  }

  #target(target: Reference): Wire {
    return target.kind === 'slot' ? target.index : this.value(target);
  }

  /** An array of exactly the right size: a graph may need a million of them. */
  #append(head: readonly Wire[], values: readonly Value[], depth: number): Wire {
    const wire = new Array<Wire>(head.length + values.length);
    let next = 0;
    for (const field of head) wire[next++] = field;
    for (const value of values) wire[next++] = this.value(value, depth);
    return wire;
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
