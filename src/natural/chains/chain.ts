// The proxy that turns property accesses, calls, `new` and `await` into what a term records.
import { CHAIN, isChain } from '../../graph/value.js';
import { atCallSite } from '../batches/call-site.js';
import { inheritedBy, isHeir, setInherited } from '../subclasses/inherited.js';
import { instantiate } from '../subclasses/instance.js';
import type { Untyped } from '../types.js';
import { languageCall, refuseStringify } from './language.js';
import { assign, INSPECT, read } from './members.js';
import { type Term, termOf } from './term.js';

export { resultOf } from './result.js';

/**
 * What every chain is a proxy of. A bound function can be called and constructed, and has no
 * property that a proxy would be obliged to show. Node's `inspect` looks here, past the proxy.
 */
const blank: object = Object.assign(function chain() {}.bind(null), {
  [INSPECT](this: unknown): string {
    return isChain(this) ? String(termOf(this)) : '<chain>';
  },
});

export function chainFor(term: Term): Untyped {
  return new ChainHandler(term).chain;
}

class ChainHandler implements ProxyHandler<object> {
  readonly chain: object = new Proxy(blank, this);

  constructor(private readonly term: Term) {}

  has(_: object, key: string | symbol): boolean {
    return key === CHAIN;
  }

  get(_: object, key: string | symbol, receiver: unknown): unknown {
    const { term, chain } = this;
    return receiver !== chain && isHeir(receiver, chain)
      ? inheritedBy(receiver, term, key)
      : read(term, key, receiver);
  }

  set(_: object, key: string | symbol, value: unknown, receiver: unknown): boolean {
    const { term, chain } = this;
    if (receiver !== chain && isHeir(receiver, chain)) return setInherited(receiver, key, value);
    if (typeof key === 'symbol') return false;
    atCallSite(this.set, () => assign(term, key, value));
    return true;
  }

  apply(_: object, _this: unknown, args: unknown[]): unknown {
    const { term } = this;
    const name = term.member?.name;
    if (name === 'toJSON') refuseStringify(term, args);
    const meant = name === undefined ? undefined : languageCall(term, name, args);
    return meant ? meant() : atCallSite(this.apply, () => chainFor(term.call(args)));
  }

  construct(_: object, args: unknown[], newTarget: object): object {
    const { term, chain } = this;
    return atCallSite(this.construct, () =>
      isHeir(newTarget, chain)
        ? instantiate(term, newTarget, args)
        : chainFor(term.construct(args)),
    );
  }

  defineProperty(): boolean {
    return false;
  }

  preventExtensions(): boolean {
    return false;
  }
}
