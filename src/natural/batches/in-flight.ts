// Arguments are copied when a call is written. If an earlier round trip is still filling one,
// the copy is stale: the call waits for that round trip, and takes over what it wrote.
import { type Packed, packedArrays } from '../../graph/value.js';
import type { Shareable } from '../../wire/shares.js';
import type { Batch } from './batch.js';
import type { Operation } from './operation.js';

/** The user's buffers, arrays and objects that the unfinished batches of one sequence hold. */
export class InFlight {
  /** For each of them, the batches that hold it, oldest first. */
  readonly #holders = new Map<object, Set<Batch>>();
  readonly #latest = new Map<object, Batch>();

  /** The batches that may still change what `batch` is about to send. */
  before(batch: Batch): Batch[] {
    const earlier = new Set([...batch.shared.keys()].map((source) => this.#latest.get(source)));
    return [...earlier].filter((it) => it !== undefined);
  }

  /** @param isOrdered Whether later batches wait for it. */
  add(batch: Batch, isOrdered: boolean): void {
    for (const source of batch.shared.keys()) {
      this.#holders.set(source, (this.#holders.get(source) ?? new Set<Batch>()).add(batch));
      if (isOrdered) this.#latest.set(source, batch);
    }
  }

  delete(batch: Batch): void {
    for (const source of batch.shared.keys()) {
      const holders = this.#holders.get(source);
      holders?.delete(batch);
      if (holders?.size === 0) this.#holders.delete(source);
      if (this.#latest.get(source) === batch) this.#latest.delete(source);
    }
  }

  /** Passes on what `writer` wrote: a buffer's bytes from `offset`, or a whole array or object. */
  written(writer: Batch, source: object, offset = 0, bytes?: Uint8Array): void {
    const sent = writer.shared.get(source)?.slice(-1)[0];
    for (const batch of this.#holders.get(source) ?? []) {
      if (batch.isSent) continue;
      for (const stale of batch.shared.get(source) ?? []) {
        if (stale.kind !== 'packed') Object.assign(stale, batch.recapture(source));
        else if (bytes && sent?.kind === 'packed') merge(stale, sent.bytes, offset, bytes);
      }
    }
  }
}

/** What native code can change in an operation's arguments. `natural()` hears only of buffers. */
export function changeableIn({ shared, dialect }: Operation): readonly Shareable[] {
  return dialect.isLive ? shared : shared.filter(({ kind }) => kind === 'packed');
}

/** Takes over the written elements, but for those that the program has changed since `sent`. */
function merge(
  { type, bytes }: Packed,
  sent: Uint8Array,
  offset: number,
  written: Uint8Array,
): void {
  const unit = packedArrays[type].BYTES_PER_ELEMENT;
  const end = Math.min(offset + written.length, bytes.length);
  for (let start = offset; start < end; start += unit) {
    let same = 0;
    while (same < unit && bytes[start + same] === sent[start + same]) same++;
    if (same < unit) continue;
    for (let at = start; at < start + unit; at++) bytes[at] = written[at - offset] as number;
  }
}
