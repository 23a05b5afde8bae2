import { FarcallError } from '../../graph/error.js';
import { type HandleOwner, NativeHandle, type Nature } from '../../graph/handle.js';
import { handleIdsIn } from '../../wire/decode.js';
import { integer } from '../../wire/encode.js';
import type { Fields } from '../../wire/fields.js';
import { Outgoing, ProtocolError, type Wire } from '../../wire/protocol.js';
import type { CallbackTable } from '../callbacks/callback-table.js';
import type { HandleGroups } from '../internals.js';
import type { Link } from '../io/link.js';
import { newFinalizer } from './finalizer.js';
import { CANARY, collectGarbage } from './garbage.js';

/** Ids in one `RELEASE`: few enough for the smallest message limit. */
const BATCH = 100;

/** The handles that one connection has given out. */
export class Handles implements HandleOwner, HandleGroups {
  readonly #finalizer = newFinalizer((id) =>
    id === CANARY ? this.#collections++ : this.#collected(id),
  );
  #collections = 0;
  /** One collection frees many handles, which share their messages. */
  readonly #unreachable: number[] = [];
  /** The ids that are in use, each with the group that it belongs to, if any. */
  readonly #live = new Map<number, object | undefined>();
  readonly #types = new Map<number, Nature>();
  /** The ids that the executor has yet to be told of, while `#postponements` is above zero. */
  readonly #postponed: number[] = [];
  #postponements = 0;

  constructor(
    private readonly link: Link,
    private readonly callbacks: CallbackTable,
  ) {}

  defineType(id: number, names: readonly string[]): void {
    this.#types.set(id, { typeNames: new Set(names), implementation: undefined });
  }

  /** @param fields What follows a handle's tag. */
  adopt(fields: Fields): NativeHandle {
    const id = fields.count();
    const handle = NativeHandle.create(this, id, fields.string(), this.#natureIn(fields));
    this.#finalizer?.register(handle, id);
    this.#live.set(id, undefined);
    return handle;
  }

  join(handle: NativeHandle, group: object): void {
    if (this.#live.has(handle.id)) this.#live.set(handle.id, group);
  }

  releaseAll(group?: object): void {
    this.#free([...this.#live.keys()].filter((id) => !group || this.#live.get(id) === group));
  }

  has(handle: NativeHandle): boolean {
    return handle.owner === this && this.#live.has(handle.id);
  }

  idOf(handle: NativeHandle): number {
    if (this.has(handle)) return handle.id;
    const isForeign = handle.owner && handle.owner !== this;
    const problem = isForeign ? 'belongs to another connection' : 'has been released';
    throw new FarcallError('RELEASED_HANDLE', `The handle ${handle} ${problem}.`);
  }

  release(handle: NativeHandle): void {
    this.#free([handle.id]);
  }

  /** Frees the handles in values that will never reach the user. */
  discard(values: readonly Wire[]): void {
    this.#free(handleIdsIn(values));
  }

  /** Keeps released objects alive in the executor until the function that it gives is called. */
  postponeReleases(): () => void {
    this.#postponements++;
    return () => {
      if (--this.#postponements === 0) this.#free(this.#postponed.splice(0));
    };
  }

  /** Frees the handles that the program can no longer reach. `collect` runs the collector. */
  async releaseUnreachable(collect: (() => void) | undefined): Promise<void> {
    const before = this.#collections;
    if (this.#finalizer)
      await collectGarbage(this.#finalizer, () => this.#collections > before, collect);
  }

  #collected(id: number): void {
    if (!this.#live.has(id) || this.#unreachable.push(id) > 1) return;
    void Promise.resolve().then(() => this.#free(this.#unreachable.splice(0)));
  }

  #natureIn(fields: Fields): Nature | undefined {
    const type = fields.optional(() => fields.count());
    if (type === null) return undefined;
    const nature = this.#types.get(type);
    if (!nature) throw new ProtocolError(`a handle has the unknown type ${type}`);
    const callback = fields.optional(() => fields.count());
    return callback === null
      ? nature
      : { ...nature, implementation: this.callbacks.targetOf(callback) };
  }

  #free(ids: readonly number[]): void {
    for (const id of ids) this.#live.delete(id);
    if (this.#postponements > 0) {
      for (const id of ids) this.#postponed.push(id);
      return;
    }
    for (let start = 0; start < ids.length; start += BATCH) {
      this.link.post([Outgoing.release, ...ids.slice(start, start + BATCH).map(integer)]);
    }
  }
}
