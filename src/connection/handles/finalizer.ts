/** Tells which handles the engine has collected, whether or not they were released before. */
export interface Finalizer {
  register(target: object, id: number): void;
  /** Reports now what can be known now. */
  sweep(): void;
}

/** The best that this engine allows. With neither of the two, only `release()` frees a handle. */
export function newFinalizer(collected: (id: number) => void): Finalizer | undefined {
  if (typeof FinalizationRegistry !== 'function') {
    return typeof WeakRef === 'function' ? new Sweeper(collected) : undefined;
  }
  const registry = new FinalizationRegistry(collected);
  return { register: (target, id) => registry.register(target, id), sweep() {} };
}

const FIRST_SWEEP = 256;

/** For Hermes, which has `WeakRef` alone. It looks whenever the number of handles has doubled. */
class Sweeper implements Finalizer {
  readonly #targets = new Map<number, WeakRef<object>>();
  #nextSweep = FIRST_SWEEP;

  constructor(private readonly collected: (id: number) => void) {}

  register(target: object, id: number): void {
    if (this.#targets.set(id, new WeakRef(target)).size >= this.#nextSweep) this.sweep();
  }

  sweep(): void {
    for (const [id, target] of this.#targets) {
      if (target.deref()) continue;
      this.#targets.delete(id);
      this.collected(id);
    }
    this.#nextSweep = Math.max(FIRST_SWEEP, 2 * this.#targets.size);
  }
}
