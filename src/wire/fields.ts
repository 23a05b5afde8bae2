import { ProtocolError, type Wire } from './protocol.js';

/** Reads the elements of one MessagePack array in order, and checks the type of each. */
export class Fields {
  readonly #array: readonly Wire[];
  #next = 0;

  constructor(array: unknown) {
    if (!Array.isArray(array)) throw new ProtocolError('expected an array');
    this.#array = array;
  }

  get hasMore(): boolean {
    return this.#next < this.#array.length;
  }

  any(): Wire {
    if (!this.hasMore) throw new ProtocolError('an array is too short');
    return this.#array[this.#next++] as Wire;
  }

  rest(): Wire[] {
    return this.#array.slice(this.#next);
  }

  /** Skips a nil, or else reads. */
  nilOr<T>(read: () => T): T | null {
    if (this.#array[this.#next] !== null) return read();
    this.#next++;
    return null;
  }

  number(): number {
    const value = this.any();
    return typeof value === 'number' || typeof value === 'bigint'
      ? Number(value)
      : this.#expected('a number');
  }

  /** A field that older executors do not send. */
  optional<T>(read: () => T): T | null {
    return this.hasMore ? this.nilOr(read) : null;
  }

  long(): bigint {
    const value = this.any();
    return typeof value === 'bigint' || Number.isSafeInteger(value)
      ? BigInt(value as bigint | number)
      : this.#expected('an integer');
  }

  /** The strings from here to the end. */
  strings(): string[] {
    const strings: string[] = [];
    while (this.hasMore) strings.push(this.string());
    return strings;
  }

  count(): number {
    const value = this.number();
    return Number.isSafeInteger(value) && value >= 0 ? value : this.#expected('a count');
  }

  boolean(): boolean {
    const value = this.any();
    return typeof value === 'boolean' ? value : this.#expected('a boolean');
  }

  string(): string {
    const value = this.any();
    return typeof value === 'string' ? value : this.#expected('a string');
  }

  bytes(unit: number): Uint8Array {
    const value = this.any();
    return value instanceof Uint8Array && value.length % unit === 0
      ? value
      : this.#expected(`binary in units of ${unit} bytes`);
  }

  #expected(what: string): never {
    throw new ProtocolError(`expected ${what} as element ${this.#next - 1} of an array`);
  }
}
