import { cast } from 'farcall';
import { expect, test } from 'vitest';
import { selectorOf, spellSelector } from '../../src/natural/chains/selector.js';
import { errorOf, useNatural } from './support.js';

const host = useNatural('objc');

test.each([
  ['count', 'count'],
  ['stringWithString:', 'stringWithString'],
  ['insertObject:atIndex:', 'insertObject$atIndex'],
  ['_sd_set_image:for_state:', '_sd_set_image$for_state'],
  ['controlPoints::::', 'controlPoints$$$$'],
])('%s is spelled %s', (selector, name) => {
  expect(spellSelector(selector)).toBe(name);
  expect(selectorOf(name, selector.split(':').length - 1)).toBe(selector);
});

test('a chain of messages is one round trip', async () => {
  const { NSProcessInfo } = host.natural;
  expect(await NSProcessInfo.processInfo().processName().length()).toBeGreaterThan(0);
  expect(host.requests).toHaveLength(1);
});

test('every spelling of a selector reaches it', async () => {
  const array = host.natural.NSMutableArray.array();
  array.addObject('c');
  array.insertObject$atIndex('b', 0);
  await array.insertObject$atIndex$('a', 0);
  array['insertObject:atIndex:']('d', 3);
  expect(await array).toEqual(['a', 'b', 'c', 'd']);
});

test('variadic selectors take their further arguments', async () => {
  const { NSArray, NSString } = host.natural;
  expect(await NSString.stringWithFormat('%@-%d', NSString.stringWithString('a'), 7)).toBe('a-7');
  expect(await NSArray.arrayWithObjects('a', 'b', null)).toEqual(['a', 'b']);
});

test('constants and classes are values', async () => {
  const { NSFileSize, NSArray, NSMutableArray } = host.natural;
  expect(await NSFileSize).toBe('NSFileSize');
  expect(await NSFileSize.length()).toBe(10);
  expect(await NSMutableArray.array().isKindOfClass(NSArray)).toBe(true);
});

test('properties are read and assigned, and a variable reads its property once', async () => {
  const { NSOperationQueue, NSMutableArray } = host.natural;
  const queue = new NSOperationQueue();
  queue.name = 'jobs';
  expect(await queue.name).toBe('jobs');
  const array = NSMutableArray.array;
  await array.addObject(1);
  expect(await array.count).toBe(1);
});

test('alloc and init make one object with one handle', async () => {
  using text = host.natural.NSMutableString.alloc().initWithString('a');
  await text.appendString('b');
  expect(await text).toBe('ab');
  expect((await host.connection.stats()).handles).toBe(1);
  expect(() => new host.natural.NSString('a')).toThrow(/initWith/);
});

test('an initialiser that takes a function may follow other statements', async () => {
  const { NSArray, NSSortDescriptor } = host.natural;
  const compare = (a: number, b: number) => a - b;
  NSArray.array();
  const descriptor = NSSortDescriptor.alloc().initWithKey$ascending$comparator('k', true, compare);
  expect(await descriptor.key()).toBe('k');
  host.connection.release(compare);
});

test.each([['alloc'], ['allocWithZone', null]])(
  '%s waits in a variable for its initialiser',
  async (name, ...args) => {
    const allocated = host.natural.NSString[name](...args);
    await host.natural.$.settled();
    expect(await allocated.initWithString('a')).toBe('a');
    expect((await errorOf(allocated.length())).message).toMatch(/what the initialiser returned/);
  },
);

test('numbers and structs in variables go back as they came', async () => {
  const text = host.natural.NSString.stringWithString('hello world');
  const range = text.rangeOfString('world');
  const length = host.natural.NSString.stringWithString('he').length();
  expect(await Promise.all([range, length])).toEqual([{ location: 6, length: 5 }, 2]);
  expect(await text.substringWithRange(range).substringToIndex(length)).toBe('wo');
});

test('a message to a nil variable gives null', async () => {
  const missing = host.natural.NSDictionary.dictionary().objectForKey('none');
  expect(await missing).toBe(null);
  expect(await missing.description().length()).toBe(null);
});

test('a variable outlives a failure in the round trip that made it', async () => {
  const array = host.natural.NSMutableArray.array();
  expect((await errorOf(array.objectAtIndex(3))).code).toBe('NATIVE_EXCEPTION');
  expect(await array.count()).toBe(0);
});

test('a block may answer with a chain', async () => {
  const { NSArray, NSString } = host.natural;
  const compare = (a: string, b: string) => NSString.stringWithString(b).compare(a);
  const block = cast('NSInteger (^)(id, id)', compare);
  expect(await NSArray.arrayWithArray(['a', 'c', 'b']).sortedArrayUsingComparator(block)).toEqual([
    'c',
    'b',
    'a',
  ]);
  host.connection.release(compare);
});
