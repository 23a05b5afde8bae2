// Calls that look like native ones, but that JavaScript, a promise library or a compiler makes.
import { tagOf } from '../../graph/capture.js';
import { FarcallError } from '../../graph/error.js';
import { isChain } from '../../graph/value.js';
import { framesOf } from '../batches/call-site.js';
import { superMember } from '../subclasses/inherited.js';
import { deliver, isCallback } from './result.js';
import { type Term, termOf } from './term.js';

/** What a call of the member `name` stands for, unless that is the native method of that name. */
export function languageCall(
  term: Term,
  name: string,
  args: unknown[],
): (() => unknown) | undefined {
  const owner = term.member?.owner as Term;
  if (name === 'then') {
    const [onResult, onError] = args;
    if (args.length !== 2 || !isCallback(onResult) || !isCallback(onError)) return undefined;
    return () => deliver(owner, onResult, onError);
  }
  if (name !== 'apply' && name !== 'call' && name !== 'bind') return undefined;
  if (name === 'apply' && (args.length !== 2 || !isArgumentList(args[1]))) return undefined;
  const method = borrowed(owner, name, args[0]);
  if (name === 'bind' && method?.member?.name === 'then') method.member.owner.unwrappings++;
  return method && (() => Reflect.apply(Function.prototype[name], forwarder(method), args));
}

/**
 * The method that `Function.prototype`'s `apply`, `call` or `bind` is being used on, if any.
 * Babel writes `x.f(...args)` as `x.f.apply(x, args)`, and `super.f(a)` as `f.call(this, a)`.
 * React Native's promises take `x.then.bind(x)`.
 */
function borrowed(method: Term, name: string, self: unknown): Term | undefined {
  const { member, dialect } = method;
  if (name === 'apply' && self === undefined) return member || !dialect.isJava ? method : undefined;
  if (!member || !isChain(self)) return undefined;
  if (member.owner.member?.name === 'prototype') return superMember(self, member.name);
  if (termOf(self) !== member.owner) return undefined;
  const isOfInstance = member.owner.isInstance;
  return name === 'apply' || member.name === 'then' || isOfInstance ? method : undefined;
}

function forwarder(method: Term): (...args: unknown[]) => unknown {
  return (...args) => Reflect.apply(method.toChain(), undefined, args);
}

/** Throws if `JSON.stringify` is what calls `toJSON`. Only the stack tells it from the user. */
export function refuseStringify(term: Term, args: unknown[]): void {
  if (args.length !== 1 || typeof args[0] !== 'string') return;
  // This function, the proxy's trap, on Hermes and Bun a frame for the proxy, and the caller.
  const frames = framesOf(new Error()).slice(0, 4);
  const isStringify = (frame: string): boolean =>
    /\bstringify \((<anonymous>|native|unknown)\)/.test(frame);
  if (frames.length > 2 && !frames.some(isStringify)) return;
  throw new FarcallError(
    'BAD_ARGUMENT',
    `${term.member?.owner} is native, so JSON.stringify cannot read it. ` +
      'Await its $.copy() or its $.snapshot() first.',
  );
}

function isArgumentList(value: unknown): boolean {
  return Array.isArray(value) || (typeof value === 'object' && tagOf(value) === 'Arguments');
}
