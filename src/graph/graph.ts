import { Capture } from './capture.js';
import type { Limits } from './limits.js';
import type { Loop, Reference, Slot, Value } from './value.js';

/** The language that an executor runs: Java, or Objective-C. */
export type Platform = 'java' | 'objc';

/** One operation. docs/protocol.md says what each does. */
export type Step =
  | { op: 'invoke'; target: Reference; method: string; args: readonly Value[] }
  | { op: 'construct'; className: string; args: readonly Value[] }
  | { op: 'get'; target: Reference; name: string }
  | { op: 'set'; target: Reference; name: string; value: Value }
  | { op: 'fill'; className: string; value: Value }
  | { op: 'retain' | 'snapshot' | 'awaited' | 'each'; target: Reference }
  | { op: 'collect' | 'listen'; value: Value }
  | { op: 'lookup'; name: string }
  | { op: 'completion' };

/** What a context has recorded. A step refers only to earlier ones, so the list is the order. */
export class Graph {
  readonly steps: Step[] = [];
  /** What `returnVar` was set to. */
  returned: Value = null;
  /** Slots to get handles for even if a later step fails. `receive` gets those that were filled. */
  keep: { slots: number[]; receive(handles: unknown[]): void } | undefined;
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

  get inLoop(): boolean {
    return this.#loop !== undefined;
  }

  /** Appends a step. An `each` opens a loop, and a `collect` closes it. */
  add(step: Step): Slot {
    if (step.op === 'each') this.#loop = { open: true, outer: this.#loop };
    else if (step.op === 'collect') this.#closeLoop();
    return { kind: 'slot', index: this.steps.push(step) - 1, loop: this.#loop };
  }

  /** Takes back the open loop that begins at `item`. */
  abandonLoop(item: Slot): void {
    this.steps.length = item.index;
    this.#closeLoop();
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
