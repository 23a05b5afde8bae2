import { describe, expect, test } from 'vitest';
import { useConnection } from '../support/harness.js';
import { array, call, expectFailure, send, text } from './support.js';

const objc = useConnection('objc');
const live = () => call(objc, 'Owned', 'live');
const alloc = (c) => send(c, 'Owned', 'alloc');
const owned = (c) => send(c, 'Owned', 'owned');

/** How each way of making objects ends: with how many of them alive, or with an error's code. */
const ways: [string, (c) => unknown, number | string][] = [
  ['new', (c) => send(c, 'Owned', 'new'), 1],
  ['newOwned', (c) => send(c, 'Owned', 'newOwned'), 1],
  ['newsletter', (c) => send(c, 'Owned', 'newsletter'), 1],
  ['copy', (c) => owned(c).invoke('copy'), 2],
  ['mutableCopyWithZone:', (c) => owned(c).invoke('mutableCopyWithZone:', [null]), 2],
  ['_copyPrivately', (c) => owned(c).invoke('_copyPrivately'), 2],
  ['copyright', (c) => owned(c).invoke('copyright'), 2],
  ['initials', (c) => owned(c).invoke('initials'), 1],
  ['performSelector: copy', (c) => owned(c).invoke('performSelector:', ['copy']), 2],
  ['init', (c) => alloc(c).invoke('init'), 1],
  ['init with an argument', (c) => alloc(c).invoke('initWithRatio:', [0.5]), 1],
  ['init that returns another', (c) => alloc(c).invoke('initAsAnother'), 1],
  ['init that returns nil', (c) => alloc(c).invoke('initAsNil'), 0],
  ['alloc alone', alloc, 0],
  ['init that throws', (c) => alloc(c).invoke('initAndThrow'), 'NATIVE_EXCEPTION'],
  [
    'init that releases and throws',
    (c) => alloc(c).invoke('initReleaseAndThrow'),
    'NATIVE_EXCEPTION',
  ],
  ['init with an error', (c) => alloc(c).invoke('initWithError:'), 'NATIVE_EXCEPTION'],
  ['init with a bad argument', (c) => alloc(c).invoke('initWithRatio:', ['x']), 'BAD_ARGUMENT'],
  ['a message before init', (c) => alloc(c).invoke('description'), 'BAD_ARGUMENT'],
  ['alloc as an argument', (c) => array(c, [alloc(c)]), 'BAD_ARGUMENT'],
  ['a second init', (c) => owned(c).invoke('init'), 'BAD_ARGUMENT'],
  [
    'a later step that fails',
    (c) => array(c, [owned(c)]).invoke('objectAtIndex:', [1]),
    'NATIVE_EXCEPTION',
  ],
  ['a thrown object', (c) => send(c, 'Faults', 'throwObject:', owned(c)), 'NATIVE_EXCEPTION'],
];

const count = (record) =>
  objc.run((c) => {
    record(c);
    send(c, 'Owned', 'live');
  });

test.each(ways)('%s leaves nothing behind', async (_, record, outcome) => {
  if (typeof outcome === 'string') await expectFailure(count(record), outcome);
  else expect(await count(record)).toBe(outcome);
  expect(await live()).toBe(0);
});

test('the result of alloc stands for the object only if init returned it', async () => {
  const reuse = (selector) =>
    objc.run((c) => {
      const object = alloc(c);
      object.invoke(selector);
      object.invoke('initials');
    });
  expect(await reuse('init')).toBe('O');
  await expectFailure(reuse('initAsAnother'), 'BAD_ARGUMENT', 'consumed');
  await expectFailure(objc.run(alloc), 'BAD_ARGUMENT', 'not been initialised');
});

test('a handle keeps its object until it is released', async () => {
  const handle = await objc.run(owned);
  expect(await live()).toBe(1);
  handle.release();
  await expect.poll(live).toBe(0);
});

describe('memory management is denied', () => {
  test.each(['retain', 'release', 'autorelease', 'dealloc'])(
    '%s, by every way of naming it',
    async (name) => {
      const attempts = [
        (c) => owned(c).invoke(name),
        (c) => owned(c).get(name),
        (c) => owned(c).invoke('performSelector:', [name]),
        (c) => owned(c).invoke('performSelector:withObject:afterDelay:', [name, null, 0]),
        (c) => array(c, [owned(c)]).invoke('makeObjectsPerformSelector:', [name]),
        (c) => owned(c).invoke('valueForKey:', [name]),
        (c) => owned(c).invoke('dictionaryWithValuesForKeys:', [[name]]),
        (c) =>
          send(c, 'NSDictionary', 'dictionaryWithDictionary:', { a: owned(c) }).invoke(
            'valueForKeyPath:',
            [`a.${name}`],
          ),
        (c) => send(c, 'NSSortDescriptor', 'sortDescriptorWithKey:ascending:', name, true),
        (c) => send(c, 'NSPredicate', 'predicateWithFormat:', '%K == 1', name),
      ];
      for (const attempt of attempts) await expectFailure(objc.run(attempt), 'DENIED', name);
      expect(await objc.run((c) => owned(c).invoke('respondsToSelector:', [name]))).toBe(true);
      expect(
        await objc.run((c) =>
          send(c, 'Scalars', 'echoObject:', { [name]: 1 }).invoke('valueForKey:', [name]),
        ),
      ).toBe(1);
    },
  );

  test('and so are autorelease pools', () =>
    expectFailure(call(objc, 'NSAutoreleasePool', 'new'), 'DENIED'));
});

test('performSelector: gives results that are not objects their right types', async () => {
  expect(await objc.run((c) => text(c, 'abc').invoke('performSelector:', ['length']))).toBe(3);
  expect(
    await objc.run((c) =>
      text(c, 'abc').invoke('performSelector:withObject:', ['rangeOfString:', 'c']),
    ),
  ).toEqual({ location: 2, length: 1 });
  await expectFailure(
    objc.run((c) =>
      array(c, ['a']).invoke('makeObjectsPerformSelector:withObject:', ['getCharacters:', 'x']),
    ),
    'BAD_ARGUMENT',
  );
});

test('live objects return to where they began after 100,000 mixed contexts', async () => {
  const mix = [
    ...ways.map(([, record]) => record),
    (c) => send(c, 'NSString', 'stringWithFormat:', '%@ %d', owned(c), 1),
    (c) => c.newNativeObjectFromJSON({ name: 'a', address: { city: 'b' } }, 'Person').snapshot(),
    (c) => array(c, [2, 1]).invoke('sortedArrayUsingComparator:', [(a, b) => a - b]),
    (c) => array(c, [{ a: [1.5] }]).each((item) => item.invoke('count')),
  ];
  const runMany = async (total) => {
    for (let done = 0; done < total; done += 500) {
      await Promise.allSettled(
        Array.from({ length: 500 }, (_, i) => count(mix[(done + i) % mix.length])),
      );
    }
  };
  await call(objc, 'Census', 'begin');
  await runMany(1000);
  const before = await call(objc, 'Census', 'counts');
  await runMany(100_000);
  const after = await call(objc, 'Census', 'counts');
  // The census and the reader hold a few objects as it is taken. A leak would be thousands.
  const grown = Object.keys(after).filter((name) => after[name] - (before[name] ?? 0) > 8);
  expect(grown).toEqual([]);
  expect(Object.keys(after)).toContain('Owned');
  expect(await live()).toBe(0);
}, 600_000);
