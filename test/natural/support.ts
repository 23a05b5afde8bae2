import { natural, type Platform } from 'farcall';
import { afterEach, beforeEach } from 'vitest';
import { useConnection } from '../support/harness.js';

/** A host for the suite, with the round trips and stray errors of the current test. */
export function useNatural<P extends Platform>(platform: P) {
  const requests: (readonly string[])[] = [];
  const strays: unknown[] = [];
  const host = useConnection(platform, {
    interceptors: [{ onRequest: ({ calls }) => void requests.push(calls) }],
    onError: (error: unknown) => strays.push(error),
  } as never);
  beforeEach(() => {
    requests.length = 0;
    strays.length = 0;
  });
  // This runs before the harness looks for leaks.
  afterEach(() => natural(host.connection).$.release());
  return {
    requests,
    strays,
    get connection() {
      return host.connection;
    },
    get root() {
      return natural(host.connection);
    },
  };
}

/** What a chain fails with. Vitest's matchers would call it, or read its properties. */
export async function errorOf(chain: unknown) {
  try {
    await chain;
  } catch (error) {
    return error as Error & { code: string };
  }
  throw new Error('expected the chain to fail');
}
