import { AsyncLocalStorage } from 'node:async_hooks';
import type { CallScope } from '../connection/options.js';

// Node never frees a storage that has been used, and visits each one for every new promise. So all
// connections share one.
const storage = new AsyncLocalStorage<{ scope: CallScope; call: number }>();

/** Tells one connection which of its callbacks the running code belongs to. */
export function newCallScope(): CallScope {
  const scope: CallScope = {
    run: (call, body) => storage.run({ scope, call }, body),
    getStore() {
      const current = storage.getStore();
      return current?.scope === scope ? current.call : undefined;
    },
  };
  return scope;
}
