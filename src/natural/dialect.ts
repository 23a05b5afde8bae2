import { Capture, tagOf } from '../graph/capture.js';
import { FarcallError } from '../graph/error.js';
import type { Step } from '../graph/graph.js';
import { NativeHandle } from '../graph/handle.js';
import type { Value } from '../graph/value.js';
import type { Action, Operation, Place } from './batches/operation.js';
import { chainFor } from './chains/chain.js';
import { Term, termOf } from './chains/term.js';
import { findAll, replaceAll } from './deep.js';
import type { Recorder } from './recorder.js';
import { Instance } from './subclasses/instance.js';
import type { Untyped } from './types.js';

/** `live()` or `natural()` on one connection. A chain speaks that of the root it came from. */
export class Dialect {
  constructor(
    readonly recorder: Recorder,
    readonly isLive: boolean,
  ) {}

  /** Here so that the parts of a chain can make more chains, and need not import it. */
  readonly chainFor = chainFor;

  get isJava(): boolean {
    return this.recorder.connection.platform === 'java';
  }

  here(): Place {
    return this.recorder.here(this);
  }

  record(action: Action, place = this.here()): Operation {
    return this.recorder.record(action, place);
  }

  /** Records the body of an `each`, `repeat` or `lambda`, which is the user's function. */
  body(opening: Step, body: (opened: Operation) => unknown): Operation {
    return this.recorder.body(opening, (opened) => this.bodyValue(body(opened), opening.op), this);
  }

  /** What a function that is recorded once has returned. */
  bodyValue(returned: unknown, caller: string): Value {
    if (typeof returned !== 'object' || tagOf(returned) !== 'Promise') {
      return this.capture().value(returned);
    }
    // What it goes on to do fails for the same reason, which is being reported.
    (returned as Promise<unknown>).catch(() => {});
    const problem = `${caller}() records its function once, so that cannot be async.`;
    throw new FarcallError('INVALID_GRAPH', `${problem} Leave out async and await.`);
  }

  /** Copies arguments as a context does, with chains in place of nodes. */
  capture(): Capture {
    return new ChainCapture(this.recorder);
  }

  /** The live object for a handle, which then lives as long as natural calls' handles do. */
  objectFor(handle: NativeHandle): Untyped {
    this.recorder.own(handle);
    return Instance.behind(handle)?.objectFor(handle) ?? chainFor(Term.live(this, handle));
  }

  /** A copy of data, with live objects in place of its handles. */
  enliven(data: unknown): unknown {
    if (typeof data !== 'object' || data === null) return data;
    const handles = findAll<NativeHandle>(data, (value) => value instanceof NativeHandle);
    const objects = handles.map((handle) => this.objectFor(handle));
    return replaceAll(data, handles, objects);
  }
}

class ChainCapture extends Capture {
  constructor(private readonly recorder: Recorder) {
    super(recorder.connection.limits);
  }

  protected override chain(input: unknown): Value {
    const term = termOf(input);
    if (term.recorder === this.recorder) return term.argument();
    throw new FarcallError('INVALID_GRAPH', `${term} belongs to another connection.`);
  }
}
