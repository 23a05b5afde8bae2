// The proxy that turns property accesses, calls, `new` and `await` into what a term records.
import { FarcallError } from '../../graph/error.js';
import type { ExecuteOptions } from '../../graph/execution.js';
import { NativeHandle } from '../../graph/handle.js';
import { checkName, typeNameOf } from '../../graph/name.js';
import { CHAIN, isChain } from '../../graph/value.js';
import type { ChainTools, Untyped } from '../types.js';
import { captureFor, Term, termOf } from './term.js';

type Callback = (value: unknown) => unknown;

/**
 * What every chain is a proxy of. A bound function can be called and constructed, and has no
 * property that a proxy would be obliged to show. Node's `inspect` looks here, past the proxy.
 */
const blank: object = Object.assign(function chain() {}.bind(null), {
  [Symbol.for('nodejs.util.inspect.custom')](this: unknown): string {
    return isChain(this) ? String(termOf(this)) : '<chain>';
  },
});

/** The live object that a promise is being resolved with. It hides `then`, or that would not end. */
let resolving: unknown;

export function chainFor(term: Term): Untyped {
  return new Proxy(blank, new ChainHandler(term));
}

/** What `await` gives. It is boxed, since a promise would await a live object in turn. */
export async function resultOf(term: Term, options?: ExecuteOptions): Promise<{ value: unknown }> {
  if (term.live) return { value: chainFor(term) };
  const { recorder } = term;
  const copy = await recorder.copy(term.reference(), options);
  const { handle } = term;
  if (!handle || !(copy instanceof NativeHandle)) return { value: recorder.enliven(copy) };
  copy.release();
  return { value: chainFor(Term.live(recorder, handle)) };
}

class ChainHandler implements ProxyHandler<object> {
  constructor(private readonly term: Term) {}

  has(_: object, key: string | symbol): boolean {
    return key === CHAIN;
  }

  get(_: object, key: string | symbol, chain: unknown): unknown {
    const { term } = this;
    if (key === CHAIN) return term;
    if (key === '$') return toolsFor(term);
    if (key === 'then' && chain === resolving) return undefined;
    if (typeof key === 'string') return chainFor(term.child(key));
    if (key === Symbol.dispose) return () => term.release();
    if (key !== Symbol.toPrimitive) return undefined;
    return () => {
      const problem = `${term} is native, so it cannot become a string or a number here.`;
      throw new FarcallError('BAD_ARGUMENT', `${problem} Await it, or its text, first.`);
    };
  }

  set(_: object, name: string | symbol, value: unknown): boolean {
    if (typeof name === 'symbol') return false;
    this.term.next((target, capture) => ({ op: 'set', target, name, value: capture.value(value) }));
    return true;
  }

  apply(_: object, _this: unknown, args: unknown[]): unknown {
    const { member } = this.term;
    if (member?.name !== 'then' || args.length !== 2 || !args.every(isCallback)) {
      return chainFor(this.term.call(args));
    }
    return deliver(member.owner, args[0] as Callback, args[1] as Callback);
  }

  construct(_: object, args: unknown[]): object {
    return chainFor(this.term.construct(args));
  }

  defineProperty(): boolean {
    return false;
  }

  preventExtensions(): boolean {
    return false;
  }
}

function isCallback(value: unknown): value is Callback {
  return typeof value === 'function' && !isChain(value);
}

function deliver(
  term: Term,
  onResult: Callback,
  onError: Callback,
  options?: ExecuteOptions,
): Promise<unknown> {
  return resultOf(term, options).then(
    ({ value }) => {
      resolving = value;
      try {
        return onResult(value);
      } finally {
        resolving = undefined;
      }
    },
    (error) => rethrow(error).then(onResult, onError),
  );
}

/** A batch's error has no caller in its stack. Made here, V8's stack leads back to the `await`. */
async function rethrow(error: unknown): Promise<never> {
  await undefined;
  if (error instanceof FarcallError) Error.captureStackTrace?.(error);
  throw error;
}

/** The tools are properties of a function, so that a native method named `$` can be called too. */
function toolsFor(term: Term): ChainTools {
  const step = (op: 'awaited' | 'snapshot' | 'retain') => (): Untyped =>
    chainFor(term.next((target) => ({ op, target })));
  const tools: ChainTools = {
    awaited: step('awaited'),
    snapshot: step('snapshot'),
    retain: step('retain'),
    each(body) {
      if (!isCallback(body)) {
        throw new FarcallError('BAD_ARGUMENT', `each() takes a function, not ${typeNameOf(body)}.`);
      }
      const { recorder } = term;
      const list = recorder.each(term.reference(), (item) =>
        captureFor(recorder).value(body(chainFor(new Term(recorder, item)))),
      );
      return chainFor(new Term(recorder, list));
    },
    invoke: (method, args) => chainFor(term.invoke(method, args)),
    get: (name) =>
      chainFor(term.next((target) => ({ op: 'get', target, name: checkName(name, 'a field') }))),
    execute: (options = {}) =>
      new Promise((resolve, reject) => void deliver(term, resolve, reject, options)),
    handle: () => term.newHandle(),
    release: () => term.release(),
  };
  return Object.assign((...args: unknown[]) => chainFor(term.child('$').call(args)), tools);
}
