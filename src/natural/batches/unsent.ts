import { FarcallError } from '../../graph/error.js';
import type { Limits } from '../../graph/limits.js';
import type { Shareable } from '../../wire/shares.js';
import { renewCallSites } from './call-site.js';
import type { Operation } from './operation.js';
import { sourceOf } from './source.js';

/** The copied arguments that may wait, in messages of the largest size. */
const MOST_MESSAGES = 8;
/** About what an element of an array or object takes while it waits. */
const ELEMENT_BYTES = 16;

/** The calls that wait for JavaScript to yield. A loop that never does must not fill the heap. */
export class Unsent {
  #operations: Operation[] = [];
  #isInOrder = true;
  #bytes = 0;

  constructor(private readonly limits: Limits) {}

  get isEmpty(): boolean {
    return this.#operations.length === 0;
  }

  has(operation: Operation): boolean {
    return operation.queue === this;
  }

  add(operation: Operation): void {
    const last = this.#operations[this.#operations.length - 1];
    // A field takes its place when it is named, but is recorded only when it proves not a method.
    if (last && last.position > operation.position) this.#isInOrder = false;
    operation.queue = this;
    const size = this.#operations.push(operation);
    for (const copy of operation.shared) this.#bytes += sizeOf(copy);
    const isFull =
      size > this.limits.steps || this.#bytes > MOST_MESSAGES * this.limits.messageBytes;
    // One call that is too large has a better error of its own.
    if (isFull && size > 2) this.#overflow(operation);
  }

  /** Those that were recorded after the one at `position`. */
  since(position: number): Operation[] {
    let start = this.#operations.length;
    while (start > 0 && this.#operations[start - 1]?.position !== position) start--;
    return this.#operations.slice(start);
  }

  dropFrom(position: number): void {
    this.#operations = this.#operations.filter((operation) => operation.position < position);
  }

  /** Gives them all, in program order. */
  take(): Operation[] {
    const operations = this.#operations;
    if (!this.#isInOrder) operations.sort((a, b) => a.position - b.position);
    this.#operations = [];
    this.#isInOrder = true;
    renewCallSites();
    this.#bytes = 0;
    return operations;
  }

  #overflow(last: Operation): never {
    const error = new FarcallError(
      'LIMIT_EXCEEDED',
      `${this.#operations.length} calls were written with no await between them, up to ` +
        `${sourceOf(last)}. None of them was sent. An await may be missing, as in ` +
        'while (await it.hasNext()); if not, await a call now and then.',
    );
    for (const operation of this.take()) {
      operation.waiter?.reject(error);
      operation.settle({ error });
    }
    throw error;
  }
}

function sizeOf(copy: Shareable): number {
  if (copy.kind === 'packed') return copy.bytes.length;
  return ELEMENT_BYTES * (copy.kind === 'list' ? copy.items.length : 2 * copy.entries.length);
}
