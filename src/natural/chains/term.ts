import type { Capture } from '../../graph/capture.js';
import { FarcallError } from '../../graph/error.js';
import type { NativeHandle } from '../../graph/handle.js';
import { checkName } from '../../graph/name.js';
import { CHAIN, type Reference } from '../../graph/value.js';
import { type Action, Operation, type Place } from '../batches/operation.js';
import type { Dialect } from '../dialect.js';
import type { Recorder } from '../recorder.js';
import type { Untyped } from '../types.js';
import { selectorOf } from './selector.js';

/** What a chain stands for: a name from the root, a member of another term, or a result. */
export class Term {
  /** A dotted Java name, or the name of an Objective-C class or constant. */
  path: string | undefined;
  member: { owner: Term; name: string; isSuper: boolean } | undefined;
  /** The handle of an object that has come back from the executor. */
  live: NativeHandle | undefined;
  wasAwaited = false;
  /** How often `then.bind` has been used on it since any other member was read. */
  unwrappings = 0;
  /** Whether it is an instance of a JavaScript class. */
  readonly isInstance: boolean = false;
  #reference: Reference | undefined;
  /** Where a name or member was written. Only its first use tells a field from a method. */
  #place: Place | undefined;

  constructor(
    readonly dialect: Dialect,
    reference?: Reference,
  ) {
    this.#reference = reference;
    if (!reference) this.#place = dialect.here();
  }

  static named(dialect: Dialect, path: string): Term {
    const term = new Term(dialect);
    term.path = path;
    return term;
  }

  static live(dialect: Dialect, handle: NativeHandle): Term {
    const term = new Term(dialect);
    term.bindTo(handle);
    return term;
  }

  get recorder(): Recorder {
    return this.dialect.recorder;
  }

  get isLive(): boolean {
    return this.dialect.isLive;
  }

  /** The handle that it owns at this moment. */
  get handle(): NativeHandle | undefined {
    return this.#reference instanceof Operation ? this.#reference.handle : this.live;
  }

  /** Makes it the live object for a handle. */
  bindTo(handle: NativeHandle): void {
    this.#reference = { kind: 'handle', handle };
    this.live = handle;
  }

  /** The user's face of it. */
  toChain(): Untyped {
    return this.dialect.chainFor(this);
  }

  child(name: string, isSuper = false): Term {
    const child = new Term(this.dialect);
    child.member = { owner: this, name, isSuper };
    if (this.path && this.dialect.isJava && name !== 'class') child.path = `${this.path}.${name}`;
    return child;
  }

  /** Uses it as a value. A name is looked up each time; a member is read once. */
  reference(): Reference {
    return this.#resolve(false);
  }

  /** Uses it as an argument, where a name or member may also be a method reference. */
  argument(): Reference {
    if (!this.member || this.member.isSuper) return this.reference();
    return this.#resolve(this.recorder.connection.features.includes('references'));
  }

  /** Records what `describe` makes of this term's value. */
  next(describe: (target: Reference, capture: Capture) => Action): Term {
    const { dialect } = this;
    return new Term(dialect, dialect.record(describe(this.reference(), dialect.capture())));
  }

  invoke(method: string, args: unknown, op: 'invoke' | 'super' = 'invoke'): Term {
    checkName(method, 'a method');
    return this.next((target, capture) => ({ op, target, method, args: capture.args(args) }));
  }

  call(args: unknown[]): Term {
    const { member, path, dialect } = this;
    if (member) {
      const method = dialect.isJava ? member.name : selectorOf(member.name, args.length);
      return member.owner.invoke(method, args, member.isSuper ? 'super' : 'invoke');
    }
    if (!dialect.isJava && (!path || this.recorder.connection.internals.declarations)) {
      return this.next((target, capture) => ({ op: 'call', target, args: capture.args(args) }));
    }
    const orElse = !path
      ? ''
      : dialect.isJava
        ? ', or use new'
        : ', or declare it with $.cFunction';
    const advice = `Call one of its methods${orElse}.`;
    throw new FarcallError('BAD_ARGUMENT', `${this} is not a method. ${advice}`);
  }

  construct(args: unknown[]): Term {
    const { dialect, path: className } = this;
    if (!dialect.isJava) {
      if (args.length === 0) return this.invoke('alloc', []).invoke('init', []);
      const advice = `Name the initialiser: ${this}.alloc().initWith…(…).`;
      throw new FarcallError('BAD_ARGUMENT', `new ${this}() takes no arguments. ${advice}`);
    }
    if (!className) {
      return this.next((target, capture) => ({
        op: 'instantiate',
        target,
        args: capture.args(args),
      }));
    }
    const values = dialect.capture().args(args);
    return new Term(dialect, dialect.record({ op: 'construct', className, args: values }));
  }

  /** A new handle, which is the caller's. */
  async newHandle(): Promise<NativeHandle> {
    const retained = this.dialect.record({ op: 'retain', target: this.reference() });
    retained.isAnonymous = true;
    return (await this.recorder.copy(retained, undefined, this.dialect)) as NativeHandle;
  }

  /** A handle that lives as long as natural calls' handles do. */
  async kept(): Promise<NativeHandle> {
    if (this.#reference instanceof Operation) this.#reference.markUsed();
    if (this.handle) return this.handle;
    const handle = await this.newHandle();
    if (handle) this.recorder.own(handle);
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

  #resolve(mayBeMethod: boolean): Reference {
    const { dialect, path, member } = this;
    const place = this.#place;
    if (path) {
      this.#place = undefined;
      const name = checkName(path, 'a class');
      return dialect.record(
        mayBeMethod ? { op: 'reference', name, orField: true } : { op: 'lookup', name },
        place?.loop?.open === false ? undefined : place,
      );
    }
    const made = this.#reference ?? place;
    if (made && 'loop' in made && made.loop?.open === false) {
      const problem = `A chain made inside ${made.loop.op}() is used outside it.`;
      throw new FarcallError('INVALID_GRAPH', `${problem} Return it from the body instead.`);
    }
    if (member && !this.#reference) {
      const target = member.owner.reference();
      // A name that has been used before is looked up here, and its member cannot precede it.
      const isLate = target instanceof Operation && target.position > (place?.position ?? 0);
      const action = this.#reading(member, target, mayBeMethod);
      this.#reference = dialect.record(action, isLate ? undefined : place);
    }
    return this.#reference as Reference;
  }

  #reading(member: NonNullable<Term['member']>, target: Reference, mayBeMethod: boolean): Action {
    const { isJava } = this.dialect;
    // The only member of a Java name that is not a longer name is `class`.
    if (isJava && member.owner.path) return { op: 'retain', target, isClassLiteral: true };
    const name = checkName(member.name, 'a field');
    if (member.isSuper && !isJava) return { op: 'super', target, method: name, args: [] };
    if (!mayBeMethod) return { op: 'get', target, name };
    return { op: 'reference', target, name: isJava ? name : selectorOf(name, 0), orField: true };
  }
}

/** The term that a chain stands for. */
export function termOf(chain: unknown): Term {
  return (chain as { [CHAIN]: Term })[CHAIN];
}
