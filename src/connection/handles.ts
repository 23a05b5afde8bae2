import { FarcallError } from '../graph/error.js';
import { type HandleOwner, NativeHandle } from '../graph/handle.js';
import { handleIdsIn } from '../wire/decode.js';
import { integer } from '../wire/encode.js';
import { Outgoing, type Wire } from '../wire/protocol.js';
import type { Link } from './link.js';

/** Ids in one `RELEASE`: few enough for the smallest message limit. */
const BATCH = 100;

/** The handles that one connection has given out. */
export class Handles implements HandleOwner {
  // Some React Native engines have no FinalizationRegistry. There, only release() frees.
  readonly #collected =
    typeof FinalizationRegistry === 'function'
      ? new FinalizationRegistry<number>((id) => this.#free([id]))
      : undefined;

  constructor(private readonly link: Link) {}

  adopt(id: number, className: string): NativeHandle {
    const handle = new NativeHandle(this, id, className);
    this.#collected?.register(handle, id, handle);
    return handle;
  }

  idOf(handle: NativeHandle): number {
    if (handle.owner === this) return handle.id;
    const problem = handle.owner ? 'belongs to another connection' : 'has been released';
    throw new FarcallError('RELEASED_HANDLE', `The handle ${handle} ${problem}.`);
  }

  release(handle: NativeHandle): void {
    this.#collected?.unregister(handle);
    this.#free([handle.id]);
  }

  /** Frees the handles in values that will never reach the user. */
  discard(values: readonly Wire[]): void {
    this.#free(handleIdsIn(values));
  }

  #free(ids: readonly number[]): void {
    for (let start = 0; start < ids.length; start += BATCH) {
      this.link.post([Outgoing.release, ...ids.slice(start, start + BATCH).map(integer)]);
    }
  }
}
