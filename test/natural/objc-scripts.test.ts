// Short programs, each with the answer that the same lines give in Objective-C.
import { expect, test } from 'vitest';
import { useNatural } from './support.js';

const host = useNatural('objc');

/** Those that hold with copies too are run both ways. */
const both = test.each(['live', 'natural'] as const);

test('a callback changes its argument', async () => {
  const native = host.live;
  const run = async () => {
    const d = native.NSMutableDictionary.dictionary();
    await native.NSArray.arrayWithObject(d).enumerateObjectsUsingBlock((x) => {
      x.setObject$forKey('v', 'k');
    });
    return d.$.copy();
  };
  expect(await run()).toEqual({ k: 'v' });
});

both('for await, and a subscript (%s)', async (dialect) => {
  const native = host[dialect];
  const run = async () => {
    const a = native.NSArray.arrayWithArray(['a', 'b']),
      seen = [];
    for await (const x of a) seen.push(x);
    return [...seen, await a[1]];
  };
  expect(await run()).toEqual(['a', 'b', 'b']);
});
