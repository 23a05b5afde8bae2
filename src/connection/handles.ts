import { FarcallError } from '../graph/error.js';
import { type HandleOwner, NativeHandle } from '../graph/handle.js';
import { handleIdsIn } from '../wire/decode.js';
import { integer } from '../wire/encode.js';
import { Outgoing, type Wire } from '../wire/protocol.js';
import type { HandleGroups } from './internals.js';
import type { Link } from './io/link.js';

/** Ids in one `RELEASE`: few enough for the smallest message limit. */
const BATCH = 100;

/** The handles that one connection has given out. */
export class Handles implements HandleOwner, HandleGroups {
  // Some React Native engines have no FinalizationRegistry. There, only release() frees.
  readonly #collected =
    typeof FinalizationRegistry === 'function'
      ? new FinalizationRegistry<number>((id) => this.#free([id]))
      : undefined;

  /** The ids that are in use, each with the group that it belongs to, if any. */
  readonly #live = new Map<number, object | undefined>();

  constructor(private readonly link: Link) {}

  adopt(id: number, className: string): NativeHandle {
    const handle = NativeHandle.create(this, id, className);
    this.#collected?.register(handle, id, handle);
    this.#live.set(id, undefined);
    return handle;
  }

  join(handle: NativeHandle, group: object): void {
    if (this.#live.has(handle.id)) this.#live.set(handle.id, group);
  }

  releaseAll(group?: object): void {
    this.#free([...this.#live.keys()].filter((id) => !group || this.#live.get(id) === group));
  }

  idOf(handle: NativeHandle): number {
    if (handle.owner === this && this.#live.has(handle.id)) return handle.id;
    const isForeign = handle.owner && handle.owner !== this;
    const problem = isForeign ? 'belongs to another connection' : 'has been released';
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
    for (const id of ids) this.#live.delete(id);
    for (let start = 0; start < ids.length; start += BATCH) {
      this.link.post([Outgoing.release, ...ids.slice(start, start + BATCH).map(integer)]);
    }
  }
}
