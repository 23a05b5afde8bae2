import { type Connection, live, natural, type Platform } from 'farcall';
import { launch } from 'farcall/node';
import { afterEach, beforeEach } from 'vitest';
import { useConnection } from '../support/harness.js';

/** A host for the suite, with the round trips, stray errors and warnings of the current test. */
export function useNatural<P extends Platform>(platform: P, options = {}) {
  const requests: (readonly string[])[] = [];
  const strays: unknown[] = [];
  const warnings: string[] = [];
  const host = useConnection(platform, {
    interceptors: [{ onRequest: ({ calls }) => void requests.push(calls) }],
    onError: (error: unknown) => strays.push(error),
    onWarning: (message: string) => warnings.push(message),
    ...options,
  } as never);
  beforeEach(() => {
    requests.length = 0;
    strays.length = 0;
    warnings.length = 0;
  });
  // This runs before the harness looks for leaks.
  afterEach(() => natural(host.connection).$.release());
  return {
    requests,
    strays,
    warnings,
    get connection() {
      return host.connection;
    },
    get live() {
      return live(host.connection);
    },
    get natural() {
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

/** Runs `use` on a connection of its own, and gives the warnings, of which each comes only once. */
export async function warningsOf(use: (connection: Connection) => Promise<unknown>, options = {}) {
  const warnings: string[] = [];
  const connection = await launch('java', { ...options, onWarning: (it) => warnings.push(it) });
  try {
    await use(connection);
  } finally {
    await connection.close();
  }
  return warnings;
}
