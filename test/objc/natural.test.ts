// What the executor does for natural calls: types, early handles, written collections and notices.
import { cast, live, natural } from 'farcall';
import { launch } from 'farcall/node';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { failureOf, fixtures } from '../support/harness.js';

let connection;
let native;
const warnings = [];
beforeAll(async () => {
  connection = await launch('objc', { ...fixtures.objc, onWarning: (text) => warnings.push(text) });
  native = live(connection);
});
afterAll(() => connection.close());

test('a callback changes its argument', async () => {
  const dictionary = native.NSMutableDictionary.dictionary();
  await native.NSArray.arrayWithObject(dictionary).enumerateObjectsUsingBlock((x) => {
    x.setObject$forKey('v', 'k');
  });
  expect(await dictionary.$.copy()).toEqual({ k: 'v' });
});

test.each([live, natural])('for await, and a subscript', async (root) => {
  const items = root(connection).NSArray.arrayWithArray(['a', 'b']);
  const seen = [];
  for await (const item of items) seen.push(item);
  expect([...seen, await items[1]]).toEqual(['a', 'b', 'b']);
});

test('an enumerator is not read ahead, and a long array comes whole', async () => {
  const numbers = Array.from({ length: 3000 }, (_, i) => i);
  const items = await native.NSArray.arrayWithArray(numbers);
  const enumerator = await items.objectEnumerator();
  for await (const item of enumerator) if (item === 1) break;
  expect(await enumerator.nextObject()).toBe(2);
  const seen = [];
  for await (const item of items) seen.push(item);
  expect(seen).toEqual(numbers);
});

test('instanceof knows superclasses', async () => {
  const items = await native.NSMutableArray.array();
  const classes = [native.NSMutableArray, native.NSArray, native.NSObject, native.NSString];
  expect(classes.map((type) => items instanceof type)).toEqual([true, true, true, false]);
});

test('a callback uses an earlier step of the round trip that waits for it', async () => {
  const lengths = native.NSDictionary.dictionaryWithDictionary({ a: 2, b: 1 });
  const sorted = lengths
    .allKeys()
    .sortedArrayUsingComparator(
      async (x, y) => (await lengths.objectForKey(x)) - (await lengths.objectForKey(y)),
    );
  expect(await sorted.$.copy()).toEqual(['b', 'a']);
});

test('a method is a reference, and a property is its value', async () => {
  const list = native.NSMutableArray.array();
  native.NSArray.arrayWithArray(['a', 'b']).enumerateObjectsUsingBlock(list.addObject);
  list.addObject(list.count);
  expect(await list.$.copy()).toEqual(['a', 'b', 2]);
});

test('a changed collection comes back in the array that was passed, with its own items', async () => {
  const inner = { k: 1 };
  const items = [inner, null, 'gone'];
  await native.NSArray.arrayWithObject(cast('NSMutableArray', items))
    .firstObject()
    .removeLastObject();
  expect(items).toEqual([{ k: 1 }, null]);
  expect(items[0]).toBe(inner);

  await native.NSArray.arrayWithObject(cast('NSMutableDictionary', inner))
    .firstObject()
    .setObject$forKey(2, 'j');
  expect(inner).toEqual({ k: 1, j: 2 });
});

test("a list that holds a loop's element is new in each round", async () => {
  const wrapped = native.NSArray.arrayWithArray([1, 2]).$.each((x) =>
    native.NSArray.arrayWithArray([x]).firstObject(),
  );
  expect(await wrapped).toEqual([1, 2]);
});

test('an error has the exception itself, which a callback can throw again', async () => {
  const error = await failureOf(async () => await native.NSArray.array().objectAtIndex(1));
  expect(await error.thrown.name).toBe('NSRangeException');
  const rethrow = cast('id (^)(id)', () => {
    throw error.thrown;
  });
  expect(await native.Callers.catchFrom(rethrow)).toMatch(/^NSRangeException \//);
});

test('natural() warns once of a change that is lost, and once of a copy that cannot go back', async () => {
  const { NSArray, NSMutableString } = natural(connection);
  warnings.length = 0;
  for (let i = 0; i < 2; i++) {
    await NSArray.arrayWithObject(cast('NSMutableArray', [])).firstObject().addObject(1);
    await NSArray.arrayWithObject('immutable').enumerateObjectsUsingBlock(() => {});
    await NSArray.arrayWithObject(NSMutableString.string()).enumerateObjectsUsingBlock(() => {});
  }
  expect(warnings).toEqual([
    expect.stringContaining('live'),
    expect.stringContaining('NSMutableString'),
  ]);
});

test('a loop that keeps nothing lets its objects go, and a stored variable stays valid', async () => {
  const { NSMutableData } = native;
  const stored = NSMutableData.dataWithLength(3);
  let most = 0;
  for (let round = 0; round < 2000; round++) {
    await NSMutableData.dataWithLength(1 << 20).length();
    if (round % 50 === 0) most = Math.max(most, (await connection.stats()).handles);
  }
  // Each round leaves a few handles, so thousands would be held if none were let go.
  expect(most).toBeLessThan(1500);
  expect(await stored.length()).toBe(3);
});
