// `class Loud extends java.util.ArrayList` puts one chain among the prototypes of `Loud`, and
// another among those of its instances. This is what they answer when they are reached that way.
import { FarcallError } from '../../graph/error.js';
import { CHAIN, isChain } from '../../graph/value.js';
import { assign, INSPECT, read } from '../chains/members.js';
import { setterOf } from '../chains/selector.js';
import { type Term, termOf } from '../chains/term.js';
import { define } from './instance-object.js';
import type { InstanceTerm } from './instance-term.js';

/** Whether `receiver` inherits from the chain, and is not, say, a proxy around it. */
export function isHeir(receiver: unknown, chain: object): receiver is object {
  return Object.prototype.isPrototypeOf.call(chain, receiver as object);
}

/** `super.key` in a method, or a static member that the JavaScript class does not define. */
export function inheritedBy(heir: object, term: Term, key: string | symbol): unknown {
  if (key === CHAIN) return undefined;
  if (term.member?.name !== 'prototype') return staticMember(heir, term, key);
  // Node's `inspect` looks past the proxy of an instance, and then calls this on the proxy.
  if (key === INSPECT) return typeof heir === 'function' ? inspectInstance : undefined;
  const member = typeof key === 'string' ? superMember(heir, key) : undefined;
  return member ? member.toChain() : Reflect.get(Object.prototype, key, heir);
}

/** `super.key = value` sets a native field. On a class or its prototype it makes a property. */
export function setInherited(heir: object, key: string | symbol, value: unknown): boolean {
  const term = instanceTermOf(heir);
  if (!term || typeof key === 'symbol') return define(heir, key, value);
  const setter = setterOf(key);
  if (!term.dialect.isJava && term.instance.overrides(setter))
    term.invoke(setter, [value], 'super');
  else assign(term, key, value);
  return true;
}

/** The member `name` of the native class, if `self` is an instance of a JavaScript class. */
export function superMember(self: unknown, name: string): Term | undefined {
  const term = instanceTermOf(self);
  return term?.child(name, term.instance.overrides(name));
}

function instanceTermOf(value: unknown): InstanceTerm | undefined {
  const term = isChain(value) ? termOf(value) : undefined;
  return term?.isInstance ? (term as InstanceTerm) : undefined;
}

/** Java inherits static members. An Objective-C class method would make the wrong class. */
function staticMember(type: object, base: Term, key: string | symbol): unknown {
  const name = Object.getOwnPropertyDescriptor(type, 'name')?.value;
  if (key === INSPECT) return () => `[class ${name} extends ${base}]`;
  if (key === Symbol.hasInstance) return isOwnInstance;
  if (typeof key === 'symbol' || key in Function.prototype) {
    return Reflect.get(Function.prototype, key, type);
  }
  if (key === 'class' || key === 'alloc' || key === 'new') {
    const advice = key === 'class' ? 'Ask an instance for its class.' : `Write new ${name}().`;
    throw new FarcallError(
      'BAD_ARGUMENT',
      `${name} is a JavaScript class, and has no ${key}. ${advice}`,
    );
  }
  const isNative = base.dialect.isJava && key !== 'then' && key !== '$' && key !== 'toJSON';
  return isNative ? read(base, key, type) : undefined;
}

/** An error counts as the exception that it carries, as it does for a native class. */
function isOwnInstance(this: object, value: unknown): boolean {
  const subject = value instanceof FarcallError ? value.thrown : value;
  return Function.prototype[Symbol.hasInstance].call(this, subject);
}

function inspectInstance(
  this: object,
  _: number,
  options: object,
  inspect: CallableFunction,
): string {
  const term = instanceTermOf(this);
  const fields = inspect({ ...this }, options);
  return `${this.constructor.name} ${term?.handle ?? `<${term?.baseName}>`} ${fields}`;
}
