// An instance of `class Loud extends java.util.ArrayList` lives in two heaps, and each half must
// keep the other alive without the pair keeping itself alive:
//
//   the user's object → its handle → the native object → its callback → Instance → own properties
//
// The way back from an Instance to the user's object is weak. If native code calls after the user
// has let go, a new object is made over the same properties, and nobody can tell the difference.
// A class with #private members could, so its way back is strong, and only `release` frees it.
import { Cast } from '../../graph/cast.js';
import { FarcallError } from '../../graph/error.js';
import type { NativeHandle } from '../../graph/handle.js';
import type { Reference, Value } from '../../graph/value.js';
import { type Term, termOf } from '../chains/term.js';
import type { Dialect } from '../dialect.js';
import { InstanceObject, newProperties } from './instance-object.js';
import { Lineage } from './lineage.js';
import { overridesIn, stemOf } from './overrides.js';

const byCallback = new WeakMap<object, Instance>();

/** What `super(…)` does, in the class that extends `base`. */
export function instantiate(base: Term, type: object, args: unknown[]): object {
  const { dialect, path: className } = base;
  if (!className) {
    throw new FarcallError('BAD_ARGUMENT', `extends takes the name of a class, not ${base}.`);
  }
  const instance = new Instance(dialect, className, Reflect.get(type, 'prototype'));
  const made = dialect.record({
    op: 'subclass',
    className,
    value: instance.methods,
    args: dialect.capture().args(args),
    self: true,
    lenient: true,
  });
  return instance.newObject(made).proxy;
}

/** The JavaScript half of an instance: all that must last for as long as the native half does. */
export class Instance {
  readonly properties: object;
  readonly lineage: Lineage;
  /** The own properties that may yet prove to be native fields. */
  readonly undecided = new Set<string>();
  /** What native code calls: a function for each override, which is given the instance first. */
  readonly #callback: Record<string, unknown> = Object.create(null);
  /** Whether it was made in a recorded body, and so stands for any number of native objects. */
  readonly #isRecorded: boolean;
  #object: { deref(): InstanceObject | undefined } | undefined;

  constructor(
    readonly dialect: Dialect,
    readonly baseName: string,
    prototype: object,
  ) {
    this.properties = newProperties(prototype);
    this.lineage = Lineage.of(prototype);
    this.#isRecorded = dialect.recorder.isInBody;
    byCallback.set(this.#callback, this);
  }

  static behind({ implementation }: NativeHandle): Instance | undefined {
    return implementation && byCallback.get(implementation);
  }

  /** The names are read when they are sent, by when the constructors have set their fields. */
  get methods(): Value {
    const names = (): string[] => this.#defineOverrides();
    return {
      kind: 'methods',
      target: this.#callback,
      get names() {
        return names();
      },
    };
  }

  /** Whether native code would come back to JavaScript for the method `name`. */
  overrides(name: string): boolean {
    const overrides = overridesIn(this.lineage.members(this.properties), this.dialect.isJava);
    return overrides.some((override) => stemOf(override.name) === stemOf(name));
  }

  newObject(made: Reference): InstanceObject {
    const object = new InstanceObject(this, made);
    const isStrong = this.lineage.needsIdentity || typeof WeakRef !== 'function';
    this.#object = isStrong ? { deref: () => object } : new WeakRef(object);
    return object;
  }

  /** The user's object, for a handle by which native code has handed the instance back. */
  objectFor(handle: NativeHandle): object {
    const object = this.#object?.deref() ?? this.newObject({ kind: 'handle', handle });
    object.term.offer(handle);
    return object.proxy;
  }

  #defineOverrides(): string[] {
    if (this.#isRecorded && Object.keys(this.properties).length > 0) {
      this.dialect.recorder.connection.internals.warn(
        'recordedInstance',
        `A class that extends ${this.baseName} was constructed in a recorded body. JavaScript runs ` +
          'that once, so all its instances share one set of fields. Use a loop or a callback.',
      );
    }
    const members = this.lineage.members(this.properties);
    for (const { name, signature, run } of overridesIn(members, this.dialect.isJava)) {
      const method = (self: unknown, ...args: unknown[]): unknown => {
        // During the native constructor, a handle may not say yet whose instance it is.
        const { isInstance, handle } = termOf(self);
        return run(isInstance ? (self as object) : this.objectFor(handle as NativeHandle), args);
      };
      this.#callback[name] ??= signature ? new Cast(signature, method) : method;
    }
    return Object.keys(this.#callback);
  }
}
