/// <reference lib="esnext.disposable" preserve="true" />

/** The connection's side of a handle. */
export interface HandleOwner {
  release(handle: NativeHandle): void;
}

/**
 * A native object that stayed in the executor. Pass it as an argument, or to `use()` to call it.
 * It is freed by `release()` or `using`, when it is garbage-collected, or when its connection ends.
 */
export class NativeHandle {
  /** The object's class at run time. */
  readonly className: string;
  readonly #id: number;
  #owner: HandleOwner | undefined;

  private constructor(owner: HandleOwner, id: number, className: string) {
    this.#owner = owner;
    this.#id = id;
    this.className = className;
  }

  /** @internal Only a connection makes handles. */
  static create(owner: HandleOwner, id: number, className: string): NativeHandle {
    return new NativeHandle(owner, id, className);
  }

  /** @internal */
  get id(): number {
    return this.#id;
  }

  /** @internal Undefined once released. */
  get owner(): HandleOwner | undefined {
    return this.#owner;
  }

  /** Lets the executor free the object. Contexts already executed are not disturbed. */
  release(): void {
    this.#owner?.release(this);
    this.#owner = undefined;
  }

  [Symbol.dispose](): void {
    this.release();
  }

  toString(): string {
    return `<${this.className} #${this.#id}>`;
  }
}
