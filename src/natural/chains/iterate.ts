import { NativeHandle } from '../../graph/handle.js';
import { rethrow } from '../batches/failure.js';
import { findAll } from '../deep.js';
import type { Term } from './term.js';

/** Elements in one round trip. The executor gives one at a time from a lazy source. */
const BATCH = 256;

const END = { done: true, value: undefined } as const;

/** What `for await` walks. A generator would await each live object that it yields. */
export function iterate(term: Term): AsyncIterableIterator<unknown> {
  const { dialect, recorder } = term;
  const cursor = term.next((target) => ({ op: 'iterate', target }));
  /** Fetched and not yet given, last first. */
  let ready: unknown[] = [];
  let hasEnded = false;
  let fetching: Promise<void> | undefined;

  const end = (): typeof END => {
    hasEnded = true;
    cursor.release();
    const unseen = findAll<NativeHandle>(ready.splice(0), (it) => it instanceof NativeHandle);
    for (const handle of unseen) handle.release();
    return END;
  };
  const fetch = async (): Promise<void> => {
    try {
      const next = dialect.record({ op: 'next', target: cursor.reference(), most: BATCH });
      next.isAnonymous = true;
      ready = ((await recorder.copy(next, undefined, dialect)) as unknown[]).reverse();
      if (hasEnded || ready.length === 0) end();
    } catch (error) {
      end();
      await rethrow(error);
    }
  };
  return {
    async next() {
      while (ready.length === 0 && !hasEnded) {
        fetching ??= fetch().finally(() => {
          fetching = undefined;
        });
        await fetching;
      }
      return hasEnded ? END : { done: false, value: dialect.enliven(ready.pop()) };
    },
    return: async () => end(),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
