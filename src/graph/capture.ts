import { Cast, isMethod } from './cast.js';
import { FarcallError } from './error.js';
import type { Graph } from './graph.js';
import { NativeHandle } from './handle.js';
import { deeper, type Limits, tooLarge } from './limits.js';
import { typeNameOf } from './name.js';
import { NativeObject } from './node.js';
import {
  arrayTypes,
  bytesOf,
  isChain,
  isPlainObject,
  type PackedType,
  packedArrays,
  type Value,
} from './value.js';

/** From this depth on, an object met again is not copied again. Most arguments never get there. */
const SHARING_DEPTH = 3;

/** Copies the arguments of one call, and refuses whatever could not arrive exactly. */
export class Capture {
  /** Elements so far. Each takes a byte or more to send, so the message limit bounds them too. */
  #size = 0;
  #shared: Map<object, { value: Value; size: number }> | undefined;

  /** @param graph The graph whose nodes may appear; none for what a callback returns. */
  constructor(
    private readonly limits: Limits,
    private readonly graph?: Graph,
  ) {}

  args(args: unknown): Value[] {
    if (args === undefined || args === null) return [];
    if (Array.isArray(args)) return this.#items(args, 0);
    throw refusal(`Arguments go in an array, but got ${typeNameOf(args)}. Write [value].`);
  }

  value(input: unknown, depth = 0): Value {
    switch (typeof input) {
      case 'undefined':
        return null;
      case 'boolean':
      case 'number':
      case 'bigint':
      case 'string':
        return input;
      case 'function':
        if (isChain(input)) return this.chain(input);
        return { kind: 'function', target: input as () => unknown };
      case 'object':
        if (input === null) return null;
        return depth < SHARING_DEPTH ? this.#object(input, depth) : this.#once(input, depth);
      default:
        throw refusal('A symbol has no native counterpart.');
    }
  }

  /** A plain object or Map as data, even if all its values are functions. */
  map(input: object, depth = 0): Extract<Value, { kind: 'map' }> {
    const entries = tagOf(input) === 'Map' ? [...(input as Map<unknown, unknown>)] : fields(input);
    const inner = deeper(depth, this.limits);
    this.#grow(entries.length);
    return {
      kind: 'map',
      entries: entries.map(([key, value]) => [this.value(key, inner), this.value(value, inner)]),
    };
  }

  /** What a client offers to native code by name: a function, or any object's methods. */
  exposure(input: unknown): Value {
    if (input === null || typeof input === 'function') return this.value(input);
    const methods = isUserObject(input) && methodsOf(input);
    if (methods) return methods;
    throw refusal(
      `Only a function or an object with methods can be exposed; got ${typeNameOf(input)}.`,
    );
  }

  /** The methods of a subclass: any object's methods, or a plain object of callable things. */
  overrides(input: unknown): Value {
    if (isPlainObject(input)) return plainMethodsOf(input) ?? this.map(input);
    const methods = isUserObject(input) && methodsOf(input);
    if (methods) return methods;
    throw refusal(`A subclass takes an object of methods, but got ${typeNameOf(input)}.`);
  }

  protected chain(_input: unknown): Value {
    throw refusal('A context cannot refer to a natural chain. Pass await chain.$.handle().');
  }

  #object(input: object, depth: number): Value {
    if (input instanceof NativeObject) return input.referenceIn(this.graph);
    if (input instanceof NativeHandle) return { kind: 'handle', handle: input };
    if (input instanceof Cast) {
      // A cast names what is implemented, so here an instance of a class may serve as a callback.
      const { type, value } = input;
      const methods = isUserObject(value) && !isPlainObject(value) && methodsOf(value);
      return {
        kind: 'cast',
        type,
        value: methods || this.value(value, deeper(depth, this.limits)),
      };
    }
    if (Array.isArray(input)) {
      const items = this.#items(input, deeper(depth, this.limits));
      const list = { kind: 'list', items, source: input } as const;
      const type = arrayTypes.get(input);
      return type ? { kind: 'cast', type, value: list } : list;
    }
    const tag = tagOf(input);
    if (ArrayBuffer.isView(input) && Object.hasOwn(packedArrays, tag)) {
      const bytes = bytesOf(input).slice();
      return { kind: 'packed', type: tag as PackedType, bytes, source: input };
    }
    if (tag === 'Date') return date(input as Date);
    if (tag !== 'Map' && !isPlainObject(input)) throw unsupported(input, tag);
    const methods = isPlainObject(input) && plainMethodsOf(input);
    return methods || { kind: 'map', entries: this.map(input, depth).entries, source: input };
  }

  /** A few shared arrays can stand for billions of elements. This counts them without the work. */
  #once(input: object, depth: number): Value {
    this.#shared ??= new Map();
    const known = this.#shared.get(input);
    if (known) {
      this.#grow(known.size);
      return known.value;
    }
    const before = this.#size;
    const value = this.#object(input, depth);
    this.#shared.set(input, { value, size: this.#size - before });
    return value;
  }

  #items(input: readonly unknown[], depth: number): Value[] {
    this.#grow(input.length);
    // Pushing would reserve 17 elements for every argument list, and `map` would keep holes.
    const items = new Array<Value>(input.length);
    for (let i = 0; i < items.length; i++) items[i] = this.value(input[i], depth);
    return items;
  }

  #grow(elements: number): void {
    this.#size += elements;
    if (this.#size > this.limits.messageBytes) throw tooLarge(this.#size, this.limits.messageBytes);
  }
}

/** The built-in kind of an object. Unlike `instanceof`, it holds across realms. */
export function tagOf(input: unknown): string {
  return Object.prototype.toString.call(input).slice('[object '.length, -1);
}

function fields(input: object): [string, unknown][] {
  const symbol = Object.getOwnPropertySymbols(input).find((key) =>
    Object.prototype.propertyIsEnumerable.call(input, key),
  );
  if (symbol) throw refusal(`The key ${symbol.toString()} has no native counterpart.`);
  return Object.entries(input);
}

function date(input: Date): Value {
  const milliseconds = input.getTime();
  if (Number.isNaN(milliseconds)) throw refusal('An Invalid Date has no native counterpart.');
  return { kind: 'date', milliseconds };
}

function isUserObject(input: unknown): input is object {
  const ours = [NativeObject, NativeHandle, Cast].some((type) => input instanceof type);
  return tagOf(input) === 'Object' && !ours;
}

/** A plain object is a callback if it has nothing but methods. */
function plainMethodsOf(target: Record<string, unknown>): Value {
  const names = Object.keys(target);
  return names.length > 0 && names.every((name) => isMethod(target[name]))
    ? { kind: 'methods', target, names }
    : null;
}

/** Own and inherited methods. Descriptors are read, so that no getter runs. */
function methodsOf(target: object): Value {
  const names = new Set<string>();
  let own = target;
  do {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(own))) {
      if (isMethod(value) && name !== 'constructor') names.add(name);
    }
    own = Object.getPrototypeOf(own);
  } while (own !== null && Object.getPrototypeOf(own) !== null);
  return names.size > 0 ? { kind: 'methods', target, names: [...names] } : null;
}

const advice: Partial<Record<string, string>> = {
  Promise: 'Await it first.',
  Set: 'Pass [...set]: an array becomes a Set where the parameter is one.',
  ArrayBuffer: 'Pass new Uint8Array(buffer).',
  Object: "Pass { ...object } for its data, or cast('TheInterface', object) for its methods.",
};

function unsupported(input: object, tag: string): FarcallError {
  const next = ArrayBuffer.isView(input)
    ? `Pass an array, or one of ${Object.keys(packedArrays).join(', ')}.`
    : (advice[tag] ?? 'Pass plain data instead.');
  return refusal(`Cannot send ${typeNameOf(input)}: it has no native counterpart. ${next}`);
}

function refusal(message: string): FarcallError {
  return new FarcallError('BAD_ARGUMENT', message);
}
