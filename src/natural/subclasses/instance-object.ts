import { FarcallError } from '../../graph/error.js';
import { CHAIN, type Reference } from '../../graph/value.js';
import { atCallSite } from '../batches/call-site.js';
import type { Operation } from '../batches/operation.js';
import { assign, read } from '../chains/members.js';
import type { Instance } from './instance.js';
import { InstanceTerm } from './instance-term.js';

/** Where an instance's own properties are. Like every chain, it is a function to `typeof`. */
export function newProperties(prototype: object): object {
  const properties = (() => {}).bind(null);
  for (const key of Reflect.ownKeys(properties)) Reflect.deleteProperty(properties, key);
  return Object.setPrototypeOf(properties, prototype);
}

/** The user's `this`: JavaScript's members where it has them, and the native ones otherwise. */
export class InstanceObject implements ProxyHandler<object> {
  readonly proxy: object;
  readonly term: InstanceTerm;

  constructor(
    private readonly instance: Instance,
    made: Reference,
  ) {
    this.proxy = new Proxy(instance.properties, this);
    this.term = new InstanceTerm(instance, made, this.proxy);
  }

  get(properties: object, key: string | symbol, receiver: unknown): unknown {
    return key !== CHAIN && this.instance.lineage.find(properties, key)
      ? Reflect.get(properties, key, receiver)
      : read(this.term, key, receiver);
  }

  set(properties: object, key: string | symbol, value: unknown, receiver: unknown): boolean {
    const { lineage, undecided } = this.instance;
    if (typeof key === 'symbol') return define(properties, key, value);
    if (lineage.find(properties, key) && !undecided.has(key)) {
      return Reflect.set(properties, key, value, receiver);
    }
    const isNative = lineage.isNativeField.get(key);
    if (isNative === false) return define(properties, key, value);
    atCallSite(this.set, () => (isNative ? assign(this.term, key, value) : this.#try(key, value)));
    return true;
  }

  apply(): unknown {
    throw new FarcallError(
      'BAD_ARGUMENT',
      `${this.term} is not a method. Call one of its methods.`,
    );
  }

  /**
   * `this.count = 0` sets the native field if there is one, and else makes a JavaScript field.
   * Only the executor knows which, so the first assignment to a name does both until it has said.
   */
  #try(name: string, value: unknown): void {
    const { lineage, undecided, properties } = this.instance;
    const decide = (isNative: boolean): true => {
      lineage.isNativeField.set(name, isNative);
      if (undecided.delete(name) && isNative) Reflect.deleteProperty(properties, name);
      return true;
    };
    define(properties, name, value);
    if (!this.term.isUsable || this.term.recorder.isInBody) return;
    let assignment: Operation;
    try {
      assignment = assign(this.term, name, value).reference() as Operation;
    } catch (error) {
      // A value that has no native counterpart can only be meant for JavaScript.
      if (error instanceof FarcallError) return;
      throw error;
    }
    undecided.add(name);
    assignment.trial = {
      isMoot: () => lineage.isNativeField.get(name) === false && decide(false),
      passed: () => decide(true),
      tolerates: (error) => isAbsence(error) && decide(false),
    };
  }
}

function isAbsence(error: unknown): boolean {
  return error instanceof FarcallError && ['MEMBER_NOT_FOUND', 'DENIED'].includes(error.code);
}

/** Makes an ordinary property, as assignment would if no chain were among the prototypes. */
export function define(target: object, key: string | symbol, value: unknown): boolean {
  const ordinary = { writable: true, enumerable: true, configurable: true };
  return Reflect.defineProperty(target, key, { value, ...ordinary });
}
