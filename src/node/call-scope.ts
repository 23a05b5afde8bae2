import { AsyncLocalStorage } from 'node:async_hooks';
import type { CallScope } from '../connection/options.js';

/** Long enough that a burst of callbacks switches the storage on only once. */
const LINGER_MS = 10;

// While a storage is on, Node 20 visits it for every new promise in the process. So all connections
// share one, and it is on only while callbacks run.
const storage = new AsyncLocalStorage<{ scope: CallScope; call: number }>();
let running = 0;
let switchOff: NodeJS.Timeout | undefined;

/** Tells one connection which of its callbacks the running code belongs to. */
export function newCallScope(): CallScope {
  const scope: CallScope = {
    run(call, body) {
      running++;
      return storage.run({ scope, call }, body).finally(leave);
    },
    getStore() {
      const current = storage.getStore();
      return current?.scope === scope ? current.call : undefined;
    },
  };
  return scope;
}

function leave(): void {
  if (--running > 0) return;
  clearTimeout(switchOff);
  switchOff = setTimeout(() => running === 0 && storage.disable(), LINGER_MS).unref();
}
