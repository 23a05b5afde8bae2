import { packedArrays, type Value } from '../graph/value.js';

/** A buffer, list or map whose changes the client can ask to hear about. */
export type Shareable = Extract<Value, { kind: 'packed' | 'list' | 'map' }>;

/** Numbers the shared values of one message, and remembers how each was last sent. */
export class Shares {
  readonly sent: Shareable[] = [];
  /** The values of the recorded function that is being encoded, or else of the run. */
  #numbers = new Map<object, number>();
  /** The same for the functions around it and the run, innermost first. */
  readonly #outer: Map<object, number>[] = [];

  enterLambda(): void {
    this.#outer.unshift(this.#numbers);
    this.#numbers = new Map();
  }

  leaveLambda(): void {
    this.#numbers = this.#outer.shift() ?? this.#numbers;
  }

  has(source: object): boolean {
    return this.#numbers.has(source);
  }

  /** A value that is one native object however often it comes. It is sent again if it changed. */
  mention(value: Shareable, source: object): { number: number; isSent: boolean } {
    const number = this.#numbers.get(source);
    const captured = number === undefined ? this.#captured(value, source) : undefined;
    if (captured !== undefined) return { number: captured, isSent: true };
    const last = number === undefined ? undefined : this.sent[number];
    if (number === undefined || !last || isResized(last, value)) {
      this.#numbers.set(source, this.sent.length);
      return { number: this.add(value), isSent: false };
    }
    this.sent[number] = value;
    return { number, isSent: isSame(last, value) };
  }

  /** A value that is a native object of its own. */
  add(value: Shareable): number {
    return this.sent.push(value) - 1;
  }

  /** A function uses a buffer of the steps around it, unless the client has changed it since. */
  #captured(value: Shareable, source: object): number | undefined {
    if (value.kind !== 'packed') return undefined;
    const number = this.#outer.find((numbers) => numbers.has(source))?.get(source);
    return number !== undefined && isSame(this.sent[number], value) ? number : undefined;
  }
}

/** The elements from the first to the last in which two buffers of one length differ. */
export function changedRange(
  type: keyof typeof packedArrays,
  before: Uint8Array,
  after: Uint8Array,
): { offset: number; bytes: Uint8Array } | undefined {
  const start = firstDifference(before, after);
  if (start === before.length) return undefined;
  let end = before.length;
  while (before[end - 1] === after[end - 1]) end--;
  const unit = packedArrays[type].BYTES_PER_ELEMENT;
  const offset = Math.floor(start / unit);
  return { offset, bytes: after.subarray(offset * unit, Math.ceil(end / unit) * unit) };
}

/** Compares four bytes at a time, since most buffers turn out not to have changed. */
function firstDifference(a: Uint8Array, b: Uint8Array): number {
  const { length } = a;
  const left = new DataView(a.buffer, a.byteOffset, length);
  const right = new DataView(b.buffer, b.byteOffset, length);
  let at = 0;
  while (at + 4 <= length && left.getInt32(at, true) === right.getInt32(at, true)) at += 4;
  while (at < length && a[at] === b[at]) at++;
  return at;
}

/** A typed array over a resizable buffer can change its length. A native array cannot. */
function isResized(a: Shareable, b: Shareable): boolean {
  return a.kind === 'packed' && b.kind === 'packed' && a.bytes.length !== b.bytes.length;
}

/** Whether two recorded values would be sent alike. */
function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (a instanceof Uint8Array && b instanceof Uint8Array) {
    return a.length === b.length && firstDifference(a, b) === a.length;
  }
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => isSame(item, b[index]));
  }
  const field = (of: object, key: string): unknown => Reflect.get(of, key);
  return (
    identities.every((key) => field(a, key) === field(b, key)) &&
    contents.every((key) => isSame(field(a, key), field(b, key)))
  );
}

/** The fields of a `Value` that are compared with `===`, and those that are looked into. */
const identities = ['kind', 'source', 'target', 'handle', 'index', 'name', 'type', 'milliseconds'];
const contents = ['bytes', 'items', 'entries', 'value', 'names', 'types'];
