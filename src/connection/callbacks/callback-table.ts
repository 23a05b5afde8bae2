/**
 * The functions and objects that native code can call. One is held from when it is sent until the
 * executor has forgotten it as often, so one that is on its way again is not lost.
 */
export class CallbackTable {
  readonly #ids = new WeakMap<object, number>();
  readonly #live = new Map<number, { target: object; mentions: number }>();
  #lastId = 0;

  /** The same target keeps its id, and so stays the same native object. */
  idOf(target: object): number {
    const id = this.#ids.get(target) ?? ++this.#lastId;
    this.#ids.set(target, id);
    return id;
  }

  targetOf(id: number): object | undefined {
    return this.#live.get(id)?.target;
  }

  sent(target: object): void {
    const id = this.idOf(target);
    const entry = this.#live.get(id);
    if (entry) entry.mentions++;
    else this.#live.set(id, { target, mentions: 1 });
  }

  forget(id: number, mentions: number): void {
    const entry = this.#live.get(id);
    if (!entry) return;
    entry.mentions -= mentions;
    if (entry.mentions <= 0) this.#live.delete(id);
  }

  /** Lets go of a target for good. Gives its id, if the executor still knows it. */
  drop(target: object): number | undefined {
    const id = this.#ids.get(target);
    this.#ids.delete(target);
    return id !== undefined && this.#live.delete(id) ? id : undefined;
  }

  get targets(): object[] {
    return [...this.#live.values()].map(({ target }) => target);
  }

  clear(): void {
    this.#live.clear();
  }
}
