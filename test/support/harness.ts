import { fileURLToPath } from 'node:url';
import { type Connection, type ContextOf, FarcallError, type Platform } from 'farcall';
import { type LaunchOptions, launch } from 'farcall/node';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { run } from './calls.js';

export const platforms = ['java', 'objc'] as const;

export function projectPath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

/** The launch options that load each platform's test fixtures. */
export const fixtures = {
  java: { classpath: [projectPath('build/fixtures/java')] },
  objc: { libraries: [projectPath('build/fixtures/objc/libfixtures.so')] },
};

export interface TestConnection<P extends Platform> {
  readonly connection: Connection<P>;
  /** Records in a fresh context and executes it. */
  // biome-ignore lint/suspicious/noExplicitAny: a test states what it expects by asserting
  run<T = any>(record: (c: ContextOf<P>) => unknown, options?: ExecuteOptions): Promise<T>;
}
type ExecuteOptions = Parameters<Connection['execute']>[1];

/** One host for the enclosing suite. A test that leaves anything behind in it fails. */
export function useConnection<P extends Platform>(
  platform: P,
  options?: LaunchOptions<P>,
): TestConnection<P> {
  let connection: Connection<P>;
  const open = async () => {
    connection = await launch(platform, { ...fixtures[platform], ...options } as LaunchOptions<P>);
  };
  beforeAll(open);
  afterAll(() => connection?.close());
  afterEach(async () => {
    try {
      await expectNoLeaks(connection);
    } catch (error) {
      // Start afresh, so that only the test which leaked fails.
      await connection.close();
      await open();
      throw error;
    }
  });
  return {
    get connection() {
      return connection;
    },
    run: async (record, executeOptions) => run(connection, record, executeOptions),
  };
}

export async function expectNoLeaks(connection: Connection): Promise<void> {
  const nothing = { handles: 0, callbacks: 0, streams: 0 };
  const { handles, callbacks, streams } = await connection.stats();
  if (handles + callbacks + streams === 0) return;
  await expect.poll(() => connection.stats({ collect: true })).toEqual(nothing);
}

/** The FarcallError that a promise rejects with, or that a function throws. */
export async function failureOf(action: Promise<unknown> | (() => unknown)): Promise<FarcallError> {
  let result: unknown;
  try {
    result = await (typeof action === 'function' ? action() : action);
  } catch (error) {
    if (error instanceof FarcallError) return error;
    throw error;
  }
  return expect.fail(`expected a FarcallError, but got the result ${String(result)}`);
}
