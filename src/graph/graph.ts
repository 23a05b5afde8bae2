import { Capture } from './capture.js';
import type { NativeHandle } from './handle.js';
import type { Limits } from './limits.js';
import { opensBody, type Step } from './step.js';
import type { Loop, Reference, Slot, Value } from './value.js';

/** The language that an executor runs: Java, or Objective-C. */
export type Platform = 'java' | 'objc';

export type { Step };

/** What natural calls ask of the request that carries them. */
export interface NaturalRequest {
  /** Whether the result and callbacks' arguments are live values. */
  readonly live: boolean;
  /** Whether a native exception comes back as `error.thrown`. */
  readonly thrown: boolean;
  /** The live object for a handle in `error.thrown`, or in a list that native code changed. */
  wrap(handle: NativeHandle): unknown;
  /** Hears of each change that was made to the user's `source`; of a buffer, also where and what. */
  written?(source: object, byteOffset?: number, bytes?: Uint8Array): void;
}

/** What a context has recorded. A step refers only to earlier ones, so the list is the order. */
export class Graph {
  readonly steps: Step[] = [];
  /** What `returnVar` was set to. */
  returned: Value = null;
  /**
   * Slots to get handles for even if a later step fails. `receive` gets those that were filled, in
   * one part or several. `first` is the index in `slots` at which a part begins.
   */
  keep: { slots: number[]; receive(handles: unknown[], first: number): void } | undefined;
  /** Set on a graph of natural calls. */
  natural: NaturalRequest | undefined;
  /** Takes back what the latest run wrote into the user's typed arrays. */
  undoWrites: (() => void) | undefined;
  #loop: Loop | undefined;
  #ids: Map<number | Reference, string> | undefined;

  constructor(
    readonly platform: Platform,
    readonly limits: Limits,
  ) {}

  /** Object ids by slot or reference. Only the JSON form needs them, so they are made late. */
  get ids(): Map<number | Reference, string> {
    this.#ids ??= new Map();
    return this.#ids;
  }

  get result(): Value {
    const last = this.steps.length - 1;
    return this.returned ?? (last < 0 ? null : { kind: 'slot', index: last, loop: undefined });
  }

  /** The step that opened the innermost body which is still being recorded. */
  get openBody(): Step['op'] | undefined {
    return this.#loop?.op;
  }

  /** Appends a step. An `each`, `repeat` or `lambda` opens a body, and a `collect` closes it. */
  add(step: Step): Slot {
    if (opensBody(step)) this.#loop = { op: step.op, open: true, outer: this.#loop };
    else if (step.op === 'collect') this.#closeLoop();
    return { kind: 'slot', index: this.steps.push(step) - 1, loop: this.#loop };
  }

  /** Records `opening`, the steps of `body`, and their `collect`. If it throws, it leaves none. */
  addBody(opening: Step, body: (opened: Slot) => unknown): Slot {
    const opened = this.add(opening);
    try {
      return this.add({ op: 'collect', value: this.capture().value(body(opened)) });
    } catch (error) {
      this.steps.length = opened.index;
      this.#closeLoop();
      throw error;
    }
  }

  capture(): Capture {
    return new Capture(this.limits, this);
  }

  /**
   * For each slot, the number that users know it by: its index in `_invocationNodes`. An object
   * filled from JSON is listed apart from those, and has none.
   */
  stepNumbers(): (number | undefined)[] {
    let next = 0;
    return this.steps.map((step) => (step.op === 'fill' ? undefined : next++));
  }

  #closeLoop(): void {
    if (this.#loop) this.#loop.open = false;
    this.#loop = this.#loop?.outer;
  }
}
