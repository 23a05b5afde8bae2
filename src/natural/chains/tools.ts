import { checkOptions, executeShape } from '../../connection/options.js';
import { FarcallError } from '../../graph/error.js';
import type { ExecuteOptions } from '../../graph/execution.js';
import { checkKey, checkName, typeNameOf } from '../../graph/name.js';
import { atCallSite } from '../batches/call-site.js';
import type { ChainTools, Untyped } from '../types.js';
import { copyOf, deliver, isCallback, resultOf } from './result.js';
import { Term } from './term.js';

/** The tools are properties of a function, so that a native method named `$` can be called too. */
export function toolsFor(term: Term): ChainTools {
  const { dialect } = term;
  const step = (op: 'awaited' | 'snapshot' | 'retain'): (() => Untyped) =>
    located(() => term.next((target) => ({ op, target })).toChain());
  const promise = (fetch: typeof resultOf, options?: ExecuteOptions): Promise<Untyped> =>
    new Promise((resolve, reject) => {
      if (options !== undefined) checkOptions(options, executeShape, 'execute');
      void deliver(term, resolve, reject, fetch(term, options));
    });
  const tools: ChainTools = {
    awaited: step('awaited'),
    snapshot: step('snapshot'),
    retain: step('retain'),
    each(body) {
      checkBody(body, 'each');
      const opening = { op: 'each', target: term.reference() } as const;
      const list = dialect.body(opening, (item) => body(new Term(dialect, item).toChain()));
      return new Term(dialect, list).toChain();
    },
    invoke: located((method, args) => term.invoke(method, args).toChain()),
    invokeSuper: located((method, args) => term.invoke(method, args, 'super').toChain()),
    get: located((name) =>
      term.next((target) => ({ op: 'get', target, name: checkKey(name) })).toChain(),
    ),
    call: located((args, { signature } = {}) =>
      term
        .next((target, capture) => ({
          op: 'call',
          target,
          signature: signature === undefined ? undefined : checkName(signature, 'a type'),
          args: capture.args(args),
        }))
        .toChain(),
    ),
    execute: (options = {}) => promise(resultOf, options),
    copy: (options) => promise(copyOf, options),
    handle: () => term.newHandle(),
    release: () => term.release(),
  };
  return Object.assign((...args: unknown[]) => term.child('$').call(args).toChain(), tools);
}

/** The same tool, whose failures point at the line that used it. */
export function located<Args extends unknown[]>(
  tool: (...args: Args) => Untyped,
): (...args: Args) => Untyped {
  const entry = (...args: Args): Untyped => atCallSite(entry, () => tool(...args));
  return entry;
}

export function checkBody(body: unknown, caller: string): void {
  if (isCallback(body)) return;
  const given = typeof body === 'function' ? 'a chain' : typeNameOf(body);
  throw new FarcallError('BAD_ARGUMENT', `${caller}() takes a function, not ${given}.`);
}
