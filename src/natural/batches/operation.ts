import { FarcallError } from '../../graph/error.js';
import type { Step } from '../../graph/graph.js';
import type { NativeHandle } from '../../graph/handle.js';
import type { Loop, Slot, Value } from '../../graph/value.js';
import type { Batch } from './batch.js';

/** A step; or a copy of what earlier ones made, which needs no step of its own. */
export type Action = Step | { op: 'read'; value: Value };

/** Where in the program something was written. */
export interface Place {
  readonly position: number;
  readonly loop: Loop | undefined;
}

const SPENT = {
  get error(): FarcallError {
    const advice = 'Use what the initialiser returned.';
    return new FarcallError('BAD_ARGUMENT', `The result of alloc can be used once. ${advice}`);
  },
};

/**
 * One recorded call. Later ones refer to it as to a slot. That is what it is to those in its own
 * batch; to those in later batches it is the handle that it left behind.
 */
export class Operation implements Slot, Place {
  readonly kind = 'slot';
  /** Its slot, once its batch has been written as a graph. */
  index = -1;
  readonly position: number;
  readonly loop: Loop | undefined;
  /** How many operations take this one's result, and the latest of them. */
  uses = 0;
  user: Operation | undefined;
  /** Whoever awaits a copy of its result. */
  waiter: { resolve(copy: unknown): void; reject(error: unknown): void } | undefined;
  /** Whether no chain stands for it, so that nothing can use it later. */
  isAnonymous = false;
  batch: Batch | undefined;
  outcome: { handle: NativeHandle | null } | { error: unknown } | undefined;
  /** An `alloc` that waits to be sent with its initialiser. */
  postponed: Step | undefined;

  constructor(
    public action: Action,
    place: Place,
    public inputs: readonly Operation[],
    readonly hasCallback = false,
  ) {
    this.position = place.position;
    this.loop = place.loop;
    for (const input of inputs) {
      input.uses++;
      if (!input.outcome) input.user = this;
    }
  }

  get isWanted(): boolean {
    return this.waiter !== undefined;
  }

  /** A name is looked up afresh wherever it is used, so it never needs a handle. */
  get isName(): boolean {
    return this.action.op === 'lookup';
  }

  /**
   * Whether the result must outlive its batch. JavaScript does not tell a variable from a link in
   * a chain, so this holds for all but those that no variable could usefully refer to.
   */
  get isKept(): boolean {
    const { action } = this;
    if (this.loop || this.isName || this.isAnonymous) return false;
    if (action.op === 'set' || action.op === 'read') return false;
    return !this.isAllocation;
  }

  /** Whether it is Objective-C's `alloc`, whose result cannot leave its round trip. */
  get isAllocation(): boolean {
    const { action } = this;
    if (action.op !== 'invoke' || this.batch?.platform !== 'objc') return false;
    return action.method === 'alloc' || action.method === 'allocWithZone:';
  }

  /** Ends it, and lets go of its neighbours so that each result is collected by itself. */
  settle(outcome: NonNullable<Operation['outcome']>): void {
    this.outcome ??= this.isAllocation && 'handle' in outcome ? SPENT : outcome;
    this.batch = this.user = this.waiter = undefined;
    this.inputs = [];
    if (!this.isName) this.action = { op: 'read', value: null };
  }
}
