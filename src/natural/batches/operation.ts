import { FarcallError } from '../../graph/error.js';
import type { Step } from '../../graph/graph.js';
import type { NativeHandle } from '../../graph/handle.js';
import type { Loop, Reference, Slot, Value } from '../../graph/value.js';
import type { Shareable } from '../../wire/shares.js';
import type { Dialect } from '../dialect.js';
import type { Question } from '../questions.js';
import type { Batch } from './batch.js';
import { type CallSite, currentCallSite } from './call-site.js';
import { type Part, visitParts } from './steps.js';

/** A step; or a copy of what earlier ones made, which needs no step of its own. */
export type Action =
  | Step
  | { op: 'read'; value: Value }
  // These two steps also remember how they were written, for messages.
  | { op: 'collect'; value: Value; opening: Step }
  | { op: 'retain'; target: Reference; isClassLiteral: true };

/** Where in the program something was written. */
export interface Place {
  readonly position: number;
  readonly loop: Loop | undefined;
  readonly dialect: Dialect;
}

/** An operation that may prove not to apply. It is sent by itself, so that it fails by itself. */
export interface Trial {
  /** Whether it is known by now not to apply. */
  isMoot(): boolean;
  passed(): void;
  /** Whether this error only says that it does not apply. */
  tolerates(error: unknown): boolean;
}

const NONE: readonly never[] = [];
const ENDED: Action = { op: 'read', value: null };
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
  readonly dialect: Dialect;
  /** Whether its result is a recorded function or a completion. */
  readonly isFunction: boolean;
  site: CallSite | undefined = currentCallSite();
  /** What it takes: earlier results, functions, and the user's own buffers, arrays and objects. */
  inputs: readonly Operation[] = NONE;
  callbacks: readonly object[] = NONE;
  shared: readonly Shareable[] = NONE;
  /** How many operations take this one's result, and the latest of them. */
  uses = 0;
  user: Operation | undefined;
  /** Whoever awaits a copy of its result. */
  waiter: { resolve(copy: unknown): void; reject(error: unknown): void } | undefined;
  /** Whether no chain stands for it, so that nothing can use it later. */
  isAnonymous = false;
  /** Where it waits until it is sent, and then the batch that it is in. */
  queue: object | undefined;
  batch: Batch | undefined;
  outcome: { handle: NativeHandle | null } | { error: unknown } | undefined;
  /** An `alloc` that waits to be sent with its initialiser. */
  postponed: Step | undefined;
  question: Question | undefined;
  trial: Trial | undefined;

  constructor(
    public action: Action,
    place: Place,
  ) {
    this.position = place.position;
    this.loop = place.loop;
    this.dialect = place.dialect;
    this.isFunction =
      action.op === 'completion' || ('opening' in action && action.opening.op === 'lambda');
    visitParts(action, (part) => this.#take(part));
  }

  get isWanted(): boolean {
    return this.waiter !== undefined;
  }

  get handle(): NativeHandle | undefined {
    const { outcome } = this;
    return outcome && 'handle' in outcome ? (outcome.handle ?? undefined) : undefined;
  }

  /** A name is looked up afresh wherever it is used, so it never needs a handle. */
  get isName(): boolean {
    const { action } = this;
    return action.op === 'lookup' || (action.op === 'reference' && !('target' in action));
  }

  /**
   * Whether the result must outlive its batch. JavaScript does not tell a variable from a link in
   * a chain, so this holds for all but those that no variable could usefully refer to.
   */
  get isKept(): boolean {
    const { op } = this.action;
    if (this.loop || this.isName || this.isAnonymous) return false;
    return op !== 'set' && op !== 'read' && op !== 'notify' && !this.isAllocation;
  }

  /** Whether it is Objective-C's `alloc`, whose result cannot leave its round trip. */
  get isAllocation(): boolean {
    const { action } = this;
    if (action.op !== 'invoke' || this.dialect.isJava) return false;
    return action.method === 'alloc' || action.method === 'allocWithZone:';
  }

  /** Whether it means something else in a round trip of the other dialect. */
  get needsDialect(): boolean {
    if (this.isWanted || this.callbacks.length > 0) return true;
    return this.shared.some(({ kind }) => kind !== 'packed');
  }

  markUsed(): void {
    this.uses++;
    if (this.question) this.question.isUsed = true;
  }

  /** Ends it, and lets go of its neighbours so that each result is collected by itself. */
  settle(outcome: NonNullable<Operation['outcome']>): void {
    this.outcome ??= this.isAllocation && 'handle' in outcome ? SPENT : outcome;
    this.queue = this.batch = this.user = this.waiter = this.site = this.trial = undefined;
    this.inputs = this.callbacks = this.shared = NONE;
    if (!this.isName) this.action = ENDED;
  }

  #take(part: Part): void {
    if (part instanceof Operation) {
      this.inputs = added(this.inputs, part);
      part.markUsed();
      if (!part.outcome) part.user = this;
    } else if (part.kind === 'function' || part.kind === 'methods') {
      this.callbacks = added(this.callbacks, part.target);
    } else if ('source' in part && part.source) {
      this.shared = added(this.shared, part);
    }
  }
}

/** Most operations have nothing in most lists, and share one empty list for that. */
function added<T>(list: readonly T[], item: T): readonly T[] {
  if (list === NONE) return [item];
  (list as T[]).push(item);
  return list;
}
