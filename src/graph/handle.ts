/// <reference lib="esnext.disposable" preserve="true" />
import './symbols.js';
import { printable } from './printable.js';

/** The connection's side of a handle. */
export interface HandleOwner {
  release(handle: NativeHandle): void;
}

/** @internal What natural calls are told about an object. */
export interface Nature {
  readonly typeNames: ReadonlySet<string>;
  readonly implementation: object | undefined;
}

/**
 * A native object that stayed in the executor. Pass it as an argument, or to `use()` to call it.
 * It is freed by `release()` or `using`, when it is garbage-collected, or when its connection ends.
 */
export class NativeHandle {
  /** The object's class at run time. */
  readonly className: string;
  readonly #id: number;
  readonly #nature: Nature | undefined;
  #owner: HandleOwner | undefined;

  private constructor(owner: HandleOwner, id: number, className: string, nature?: Nature) {
    this.#nature = nature;
    this.#owner = owner;
    this.#id = id;
    this.className = className;
  }

  /** @internal Only a connection makes handles. */
  static create(owner: HandleOwner, id: number, className: string, nature?: Nature): NativeHandle {
    return new NativeHandle(owner, id, className, nature);
  }

  /** @internal */
  get id(): number {
    return this.#id;
  }

  /** @internal Its class and every supertype, if it came to a natural call. */
  get typeNames(): ReadonlySet<string> | undefined {
    return this.#nature?.typeNames;
  }

  /** @internal The object of methods behind it, if it is of a subclass that this client made. */
  get implementation(): object | undefined {
    return this.#nature?.implementation;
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
    return `<${printable(this.className)} #${this.#id}>`;
  }
}
