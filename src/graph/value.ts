import type { NativeHandle } from './handle.js';
import type { Step } from './step.js';

/** The typed arrays that cross as they are, by constructor name. */
export const packedArrays = { Uint8Array, Int32Array, BigInt64Array, Float32Array, Float64Array };
export type PackedType = keyof typeof packedArrays;
export type PackedArray = Uint8Array | Int32Array | BigInt64Array | Float32Array | Float64Array;

/** The body of an `each`, `repeat` or `lambda`. Its steps can be referred to only while it is open. */
export interface Loop {
  readonly op?: Step['op'];
  open: boolean;
  readonly outer: Loop | undefined;
}

/** The result of the step at `index`. */
export interface Slot {
  readonly kind: 'slot';
  readonly index: number;
  readonly loop: Loop | undefined;
}

/** Something that exists on the native side. */
export type Reference =
  | Slot
  | { readonly kind: 'class' | 'exposed'; readonly name: string }
  | { readonly kind: 'handle'; readonly handle: NativeHandle }
  | { readonly kind: 'emitter' };

export interface Packed {
  readonly kind: 'packed';
  readonly type: PackedType;
  readonly bytes: Uint8Array;
  readonly source?: ArrayBufferView;
}

/**
 * An argument as it was when recorded: a checked copy that the user can no longer change.
 * A `source` is the user's own array or object, to which native code's changes go back.
 */
export type Value =
  | null
  | boolean
  | number
  | bigint
  | string
  | Reference
  | { readonly kind: 'list'; readonly items: readonly Value[]; readonly source?: object }
  | {
      readonly kind: 'map';
      readonly entries: readonly (readonly [Value, Value])[];
      readonly source?: object;
    }
  | Packed
  | { readonly kind: 'date'; readonly milliseconds: number }
  /** A double even if it is whole, as a graph from Dart may hold. */
  | { readonly kind: 'double'; readonly value: number }
  | { readonly kind: 'cast'; readonly type: string; readonly value: Value }
  /** What headers declare for a parameter, as pairs of a class and a type. */
  | { readonly kind: 'declared'; readonly value: Value; readonly types: readonly string[] }
  | { readonly kind: 'function'; readonly target: (...args: never[]) => unknown }
  | {
      readonly kind: 'methods';
      readonly target: object;
      readonly names: readonly string[];
      /** What headers declare for a method that does not state its own signature. */
      readonly signatureOf?: (name: string) => string | undefined;
    };

/** The arrays that came as `boolean[]`, `char[]` or `short[]`, and go back as the same type. */
export const arrayTypes = new WeakMap<object, string>();

/** The key under which a natural chain, which is a function to `typeof`, tells what it is. */
export const CHAIN = Symbol('chain');

export function isChain(value: unknown): boolean {
  return typeof value === 'function' && Reflect.get(value, CHAIN) !== undefined;
}

/** Whether a number crosses as an integer. Any other crosses as a double. */
export function isWhole(value: number): boolean {
  return Number.isInteger(value) && !Object.is(value, -0) && value >= -(2 ** 63) && value < 2 ** 63;
}

/** A view of a typed array's memory. Every JavaScript engine in use is little-endian. */
export function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

/** A typed array with its own copy of `bytes`. */
export function unpackArray(type: PackedType, bytes: Uint8Array): PackedArray {
  return new packedArrays[type](new Uint8Array(bytes).buffer);
}

/** The string with these code units. A call takes only so many arguments, so it goes in pieces. */
export function textOf(units: Uint8Array | Uint16Array): string {
  let text = '';
  for (let start = 0; start < units.length; start += 8192) {
    text += String.fromCharCode(...units.subarray(start, start + 8192));
  }
  return text;
}

/** Whether UTF-8 cannot hold this text. Older engines need the pattern, which is slower. */
export function hasLoneSurrogate(text: string): boolean {
  return text.isWellFormed ? !text.isWellFormed() : /[\ud800-\udfff]/u.test(text);
}

/** Whether this is an object literal, from any realm (a REPL and a test runner have their own). */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
