import { Capture } from '../../graph/capture.js';
import { FarcallError } from '../../graph/error.js';
import type { NativeHandle } from '../../graph/handle.js';
import { checkName } from '../../graph/name.js';
import { CHAIN, type Reference, type Value } from '../../graph/value.js';
import { type Action, Operation, type Place } from '../batches/operation.js';
import type { Recorder } from '../recorder.js';
import { selectorOf } from './selector.js';

/** What a chain stands for: a name from the root, a member of another term, or a result. */
export class Term {
  /** A dotted Java name, or the name of an Objective-C class or constant. */
  path: string | undefined;
  member: { owner: Term; name: string } | undefined;
  /** The handle of an object that has come back from the executor. */
  live: NativeHandle | undefined;
  #reference: Reference | undefined;
  /** Where a name or member was written. Only its first use tells a field from a method. */
  #place: Place | undefined;

  constructor(
    readonly recorder: Recorder,
    reference?: Reference,
  ) {
    this.#reference = reference;
    if (!reference) this.#place = recorder.here();
  }

  static named(recorder: Recorder, path: string): Term {
    return Object.assign(new Term(recorder), { path });
  }

  static live(recorder: Recorder, handle: NativeHandle): Term {
    return Object.assign(new Term(recorder, { kind: 'handle', handle }), { live: handle });
  }

  /** The handle that it owns at this moment. */
  get handle(): NativeHandle | undefined {
    const outcome = this.#reference instanceof Operation ? this.#reference.outcome : undefined;
    return outcome && 'handle' in outcome ? (outcome.handle ?? undefined) : this.live;
  }

  get #isJava(): boolean {
    return this.recorder.connection.platform === 'java';
  }

  child(name: string): Term {
    const child = new Term(this.recorder);
    child.member = { owner: this, name };
    if (this.path && this.#isJava && name !== 'class') child.path = `${this.path}.${name}`;
    return child;
  }

  /** Uses it as a value. A name is looked up each time; a member is read once. */
  reference(): Reference {
    const { recorder, path, member } = this;
    const place = this.#place;
    if (path) {
      this.#place = undefined;
      const name = checkName(path, 'a class');
      return recorder.record(
        { op: 'lookup', name },
        place?.loop?.open === false ? undefined : place,
      );
    }
    const made = this.#reference ?? place;
    if (made && 'loop' in made && made.loop?.open === false) {
      const advice = 'Return it from the body instead.';
      throw new FarcallError(
        'INVALID_GRAPH',
        `A chain made inside each() is used outside it. ${advice}`,
      );
    }
    if (member && !this.#reference) {
      const { owner, name } = member;
      const target = owner.reference();
      // A name that has been used before is looked up here, and its member cannot precede it.
      const isLate = target instanceof Operation && target.position > (place?.position ?? 0);
      this.#reference = recorder.record(
        owner.path && this.#isJava
          ? { op: 'retain', target }
          : { op: 'get', target, name: checkName(name, 'a field') },
        isLate ? undefined : place,
      );
    }
    return this.#reference as Reference;
  }

  /** Records what `describe` makes of this term's value. */
  next(describe: (target: Reference, capture: Capture) => Action): Term {
    const { recorder } = this;
    return new Term(recorder, recorder.record(describe(this.reference(), captureFor(recorder))));
  }

  invoke(method: string, args: unknown): Term {
    checkName(method, 'a method');
    return this.next((target, capture) => ({
      op: 'invoke',
      target,
      method,
      args: capture.args(args),
    }));
  }

  call(args: unknown[]): Term {
    if (!this.member) {
      const advice = this.path
        ? 'Call one of its methods, or use new.'
        : 'Call one of its methods.';
      throw new FarcallError('BAD_ARGUMENT', `${this} is not a method. ${advice}`);
    }
    const { owner, name } = this.member;
    return owner.invoke(this.#isJava ? name : selectorOf(name, args.length), args);
  }

  construct(args: unknown[]): Term {
    const { recorder, path: className } = this;
    if (!className)
      throw new FarcallError('BAD_ARGUMENT', `new takes a class's name, not ${this}.`);
    if (this.#isJava) {
      const values = captureFor(recorder).args(args);
      return new Term(recorder, recorder.record({ op: 'construct', className, args: values }));
    }
    if (args.length === 0) return this.invoke('alloc', []).invoke('init', []);
    const advice = `Name the initialiser: ${className}.alloc().initWith…(…).`;
    throw new FarcallError('BAD_ARGUMENT', `new ${className}() takes no arguments. ${advice}`);
  }

  /** A new handle, which is the caller's. */
  async newHandle(): Promise<NativeHandle> {
    const retained = this.recorder.record({ op: 'retain', target: this.reference() });
    retained.isAnonymous = true;
    return (await this.recorder.copy(retained)) as NativeHandle;
  }

  /** A handle that lives as long as natural calls' handles do. */
  async kept(): Promise<NativeHandle> {
    if (this.handle) return this.handle;
    const handle = await this.newHandle();
    if (handle) this.recorder.connection.internals.handles.join(handle, this.recorder);
    return handle;
  }

  /** Frees its handle, once the calls recorded so far have no more need of it. */
  release(): void {
    this.recorder.afterwards(this.#reference, () => this.handle?.release());
  }

  toString(): string {
    if (this.handle) return this.handle.toString();
    if (this.path) return this.path;
    return this.member ? `${this.member.owner}.${this.member.name}` : '<chain>';
  }
}

/** The term that a chain stands for. */
export function termOf(chain: unknown): Term {
  return (chain as { [CHAIN]: Term })[CHAIN];
}

/** Copies arguments as a context does, with chains in place of nodes. */
export function captureFor(recorder: Recorder): Capture {
  return new ChainCapture(recorder);
}

class ChainCapture extends Capture {
  constructor(private readonly recorder: Recorder) {
    super(recorder.connection.limits);
  }

  protected override chain(input: unknown): Value {
    const term = termOf(input);
    if (term.recorder === this.recorder) return term.reference();
    throw new FarcallError('INVALID_GRAPH', `${term} belongs to another connection.`);
  }
}
