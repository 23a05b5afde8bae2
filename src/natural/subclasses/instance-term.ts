import type { NativeHandle } from '../../graph/handle.js';
import type { Reference } from '../../graph/value.js';
import { Term } from '../chains/term.js';
import type { Instance } from './instance.js';

/** What an instance of a JavaScript class stands for. */
export class InstanceTerm extends Term {
  override readonly isInstance = true;
  /**
   * For each call from native code, the handle that came with it. That serves while the instance
   * has none of its own: during its native constructor, and after it has been released.
   */
  readonly #standIns = new WeakMap<object, NativeHandle>();

  /** @param object The user's object. */
  constructor(
    readonly instance: Instance,
    made: Reference,
    private readonly object: object,
  ) {
    super(instance.dialect, made);
    if (made.kind === 'handle') this.bindTo(made.handle);
  }

  get baseName(): string {
    return this.instance.baseName;
  }

  override get handle(): NativeHandle | undefined {
    return this.#standIn ?? super.handle;
  }

  /** Whether it has a native object, or will have one. */
  get isUsable(): boolean {
    const { handle } = this;
    return !handle || this.recorder.connection.internals.handles.has(handle);
  }

  override toChain(): object {
    return this.object;
  }

  override toString(): string {
    return this.handle?.toString() ?? `<a subclass of ${this.baseName}>`;
  }

  override reference(): Reference {
    const handle = this.#standIn;
    return handle ? { kind: 'handle', handle } : super.reference();
  }

  /** Takes another handle to the native object if it lacks one, and otherwise frees that. */
  offer(handle: NativeHandle): void {
    if (handle === this.handle) return;
    const call = this.recorder.connection.internals.currentCall;
    if (call && !(this.handle && this.isUsable)) this.#standIns.set(call, handle);
    else if (this.isUsable) handle.release();
    else this.bindTo(handle);
  }

  get #standIn(): NativeHandle | undefined {
    const call = this.recorder.connection.internals.currentCall;
    return call && this.#standIns.get(call);
  }
}
