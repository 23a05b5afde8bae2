import { cast } from 'farcall';
import { launch } from 'farcall/node';
import { expect, test } from 'vitest';
import { run } from '../support/calls.js';
import { fixtures, useConnection } from '../support/harness.js';
import { array, expectFailure, send, text } from './support.js';

const objc = useConnection('objc');

/** Nests callbacks, each of which waits for a background request. */
function nest(depth: number) {
  const inner = () => (depth > 1 ? nest(depth - 1) : undefined);
  return objc.run((c) => array(c, [1]).invoke('enumerateObjectsUsingBlock:', [inner]), {
    thread: 'background',
  });
}

test('background callbacks nest 256 deep, and one more is refused at once', async () => {
  await nest(256);
  await expect(nest(257)).rejects.toThrow('nested more than 256 deep');
});

test('more background requests than there are threads can each nest', async () => {
  expect(await Promise.all(Array.from({ length: 100 }, () => nest(2)))).toHaveLength(100);
});

test('abandoning a stuck call lets the queue go on, each time', async () => {
  await using connection = await launch('objc', fixtures.objc);
  const hog = (selector, options) => run(connection, (c) => send(c, 'Hog', selector), options);
  expect(await connection.abandon()).toEqual([]);
  for (const stuck of [1, 2]) {
    const abort = new AbortController();
    const sleep = hog('sleepForever', { signal: abort.signal });
    await expect.poll(() => hog('sleepers', { thread: 'background' })).toBe(stuck);
    abort.abort();
    await expectFailure(sleep, 'CANCELLED');
    const queued = run(connection, (c) => text(c, 'next'));
    const abandoned = await connection.abandon();
    expect(abandoned.map(({ thread }) => thread)).toEqual(Array(stuck).fill('farcall'));
    expect(await queued).toBe('next');
  }
});

test('fractions, and integers that differ only in their high bits, spread over a hash table', async () => {
  const keys = Array.from({ length: 10_000 }, (_, i) => [
    (i + 1) / 10_001,
    (i + 1) * 2 ** 32,
  ]).flat();
  const hashes = await objc.run((c) => array(c, keys).each((key) => key.get('hash')));
  expect(new Set(hashes).size).toBeGreaterThan(19_900);
  const dictionary = new Map([...keys, 3].map((key) => [key, key]));
  const found = await objc.run((c) => {
    const copy = send(c, 'NSDictionary', 'dictionaryWithDictionary:', dictionary);
    const lookups = [keys[0], cast('double', 3), cast('NSDecimalNumber', '3')];
    c.returnVar = [copy.get('count'), ...lookups.map((key) => copy.invoke('objectForKey:', [key]))];
  });
  expect(found).toEqual([20_001, keys[0], 3, 3]);
});

// qemu ignores a program's limit on memory, so none runs out there.
const unlessEmulated = test.skipIf(process.env.ARM64_SYSROOT);

unlessEmulated('running out of memory settles every call, and leaves no process', async () => {
  const connection = await launch('objc', { ...fixtures.objc, onOutput: () => {} });
  await run(connection, (c) => send(c, 'Hog', 'exhaustMemory')).catch(() => {});
  const large = Array.from({ length: 4 }, () =>
    run(connection, (c) => array(c, Array(500_000).fill('text'))),
  );
  for (const outcome of await Promise.allSettled(large)) {
    expect(outcome.reason?.code).toMatch(/LIMIT_EXCEEDED|NATIVE_EXCEPTION|DISCONNECTED/);
  }
  await connection.close();
});
