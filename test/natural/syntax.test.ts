// JavaScript's own syntax, on native values.
import { describe, expect, test } from 'vitest';
import { failureOf } from '../support/harness.js';
import { errorOf, useNatural } from './support.js';

const host = useNatural('java');
const objc = useNatural('objc');

const walked = async (source, most = Infinity) => {
  const seen = [];
  for await (const item of source) if (seen.push(item) >= most) break;
  return seen;
};

describe('for await', () => {
  test('fetches a collection in batches', async () => {
    const list = host.live.java.util.stream.IntStream.range(0, 1000).boxed().toList();
    expect(await walked(list)).toEqual([...Array(1000).keys()]);
    expect(host.requests.length).toBeLessThan(10);
  });

  test('does not read a lazy source ahead', async () => {
    const { java } = host.live;
    const scanner = new java.util.Scanner('a b c');
    expect(await walked(scanner, 2)).toEqual(['a', 'b']);
    expect(await scanner.next()).toBe('c');
  });

  test('gives live objects or copies, as its root does', async () => {
    const [live] = await walked(host.live.java.time.Month.values());
    expect(await live.getValue()).toBe(1);
    expect(await walked(host.natural.java.time.Month.values(), 1)).toEqual(['JANUARY']);
  });

  test('frees its cursor, and the elements that it never gave', async () => {
    const months = await host.live.java.time.Month.values();
    const [first] = await walked(months, 1);
    expect((await host.connection.stats()).handles).toBe(2);
    expect(await months[0].equals(first)).toBe(true);
  });

  test('gives the elements before a failure, and then throws', async () => {
    const { java } = host.live;
    const seen = [];
    const walk = async () => {
      const numbers = java.util.stream.Stream.of('1', 'x').map(java.lang.Integer.parseInt);
      for await (const n of numbers) seen.push(n);
    };
    expect((await errorOf(walk())).native.className).toBe('java.lang.NumberFormatException');
    expect(seen).toEqual([1]);
  });

  test('is what the error names, for what cannot be walked and for a plain for', async () => {
    const { java } = host.live;
    const error = await errorOf(walked(new java.lang.Object()));
    expect(error.message).toMatch(/for await/);
    expect(error.message).not.toMatch(/iterate\(|each\(/);
    expect(() => [...java.util.List.of(1)]).toThrow(/for await/);
  });
});

test('an element is read when it is written, so a swap works', async () => {
  const { java } = host.live;
  for (const items of [
    new java.lang.String('a,b').split(','),
    new java.util.ArrayList(['a', 'b']),
  ]) {
    const first = items[0];
    await items[1];
    items[0] = items[1];
    items[1] = first;
    expect(await items.$.copy()).toEqual(['b', 'a']);
    expect((await errorOf(items[-1])).native.className).toMatch(/IndexOutOfBounds/);
  }
  const array = objc.live.NSMutableArray.arrayWithObject('a');
  array[0] = 'b';
  expect(await array[0]).toBe('b');
});

describe('instanceof', () => {
  test.each(['live', 'natural'] as const)(
    '%s: knows interfaces and nested classes',
    async (dialect) => {
      const { java } = host[dialect];
      const entry = await java.util.Map.entry(1, 2);
      expect(entry instanceof java.util.Map.Entry).toBe(true);
      expect(entry instanceof java.lang.Object).toBe(true);
      expect(entry instanceof java.util.Map).toBe(false);
    },
  );

  test('says of a copy what Java says of the value that it becomes', async () => {
    const { java } = host.live;
    const values = [
      'a',
      true,
      1,
      2 ** 40,
      1n,
      2n ** 70n,
      0.5,
      new Date(0),
      new Int32Array(1),
      [],
      {},
      null,
    ];
    const names = [
      ...[
        'Object',
        'String',
        'CharSequence',
        'Comparable',
        'Cloneable',
        'Iterable',
        'Boolean',
        'Number',
        'Integer',
        'Long',
        'Double',
      ].map((name) => `java.lang.${name}`),
      ...['Date', 'List', 'Set', 'Collection', 'Map'].map((name) => `java.util.${name}`),
      'java.io.Serializable',
      'java.math.BigInteger',
    ];
    for (const name of names) {
      const type = host.live[name];
      const expected = values.map((value) => java.lang.Class.forName(name).isInstance(value));
      expect([name, values.map((value) => value instanceof type)]).toEqual([
        name,
        await Promise.all(expected),
      ]);
    }
  });

  test('in Objective-C knows superclasses, protocols and copies', async () => {
    const { NSMutableArray, NSArray, NSCopying, NSString, NSNumber, NSLocking, $ } = objc.live;
    const array = await NSMutableArray.array();
    const kinds = [NSArray, NSCopying, NSString, NSLocking];
    expect(kinds.map((kind) => array instanceof kind)).toEqual([true, true, false, false]);
    expect(kinds.map((kind) => 'a' instanceof kind)).toEqual([false, true, true, false]);
    expect((await array.count()) instanceof NSNumber).toBe(true);
    await $.settled();
  });

  test('throws for a chain that was not awaited, even one that has run', async () => {
    const { java, $ } = host.live;
    const file = new java.io.File('a');
    await $.settled();
    expect(() => file instanceof java.io.File).toThrow(/has not been awaited/);
    await file;
    expect(file instanceof java.io.File).toBe(true);
    expect(() => file instanceof file.getClass()).toThrow(/isInstance/);
  });

  test('reports a misspelt class, and from then on throws', async () => {
    const { java, $ } = host.live;
    const file = await new java.io.File('a');
    expect(file instanceof java.io.Flie).toBe(false);
    await expect.poll(() => host.strays).toMatchObject([{ code: 'CLASS_NOT_FOUND' }]);
    expect(host.strays[0].stack).toMatch(/instanceof java\.io\.Flie.*syntax\.test/s);
    expect(() => file instanceof java.io.Flie).toThrow(/java\.io\.File/);
    expect('a' instanceof java.lang.Strng).toBe(false);
    expect((await failureOf($.settled())).code).toBe('CLASS_NOT_FOUND');
  });
});

test('method references are static, unbound, bound or constructors, and run natively', async () => {
  const { java } = host.live;
  const text = new java.lang.StringBuilder();
  await java.util.stream.Stream.of('1', '22')
    .map(java.math.BigDecimal.new)
    .map(java.math.BigDecimal.precision)
    .map(java.lang.Integer.toBinaryString)
    .forEach(text.append);
  expect((await host.connection.stats()).callbacks).toBe(0);
  expect(await text.toString()).toBe('110');
  const seen = objc.live.NSMutableArray.array();
  objc.live.NSArray.arrayWithArray(['a', 'b']).enumerateObjectsUsingBlock(seen.addObject);
  expect(await seen.$.copy()).toEqual(['a', 'b']);
});

test('a misspelt method reference is an error with near names', async () => {
  const { java } = host.live;
  const error = await errorOf(java.util.Optional.of('1').map(java.lang.Integer.parseInr));
  expect(error.message).toMatch(/parseInt/);
});

test('new works on a Class object', async () => {
  const { java } = host.live;
  const type = await java.lang.Class.forName('java.lang.StringBuilder');
  expect(await new type('a').append('b').toString()).toBe('ab');
});

test('what compilers and promise libraries write is not taken for a native call', async () => {
  const { java } = host.live;
  const text = new java.lang.StringBuilder();
  text.append.apply(text, ['a']);
  const { max } = java.lang.Math;
  expect(await max.apply(undefined, [1, 2])).toBe(2);
  const length = text.length();
  expect(await new Promise(length.then.bind(length))).toBe(1);
  expect(await new Promise((...both) => length.then.call(length, ...both))).toBe(1);
  const identity = java.util.function.Function.identity();
  expect(await identity.apply([1]).size()).toBe(1);
});

test("React Native's Promise.all, which unwraps until there is no then, comes to an end", async () => {
  let value = new host.live.java.io.File('a');
  for (let rounds = 0, then = value.then; then; then = value.then) {
    expect(rounds++).toBeLessThan(100);
    [value] = await new Promise((resolve, reject) =>
      then.bind(value)((it) => resolve([it]), reject),
    );
    await null;
  }
  expect(await value.getName()).toBe('a');
});

describe('recorded functions', () => {
  test('a lambda uses variables, outlives its round trip, and makes no callback', async () => {
    const { java, $ } = host.live;
    const offset = await new java.util.concurrent.atomic.AtomicInteger(10);
    const shifted = $.lambda((n) => offset.addAndGet(n));
    await $.settled();
    const numbers = java.util.stream.Stream.of(1, 2).map(shifted).toList();
    expect(await numbers.$.copy()).toEqual([11, 13]);
    expect((await host.connection.stats()).callbacks).toBe(0);
    expect(await java.util.Optional.empty().orElseGet($.lambda(() => 'constant'))).toBe('constant');
  });

  test('notify reports live values to a function, and the lambda answers by itself', async () => {
    const { java, $ } = host.live;
    const heard = [];
    const listener = $.lambda((n) => {
      $.notify((month, same) => heard.push([month, same]), java.time.Month.of(n), n);
      return true;
    });
    expect(await java.util.stream.Stream.of(5).anyMatch(listener)).toBe(true);
    await expect.poll(() => heard.length).toBe(1);
    expect([await heard[0][0].name(), heard[0][1]]).toEqual(['MAY', 5]);
  });

  test('Objective-C has both', async () => {
    const { NSArray, NSMutableArray, $ } = objc.live;
    const descending = $.lambda((a, b) => b.compare(a));
    const sorted = NSArray.arrayWithArray(['a', 'c', 'b']).sortedArrayUsingComparator(descending);
    const stack = NSMutableArray.arrayWithArray(sorted);
    const popped = $.repeat(
      () => stack.count(),
      () => [stack.lastObject(), stack.removeLastObject()][0],
    );
    expect(await popped).toEqual(['a', 'b', 'c']);
  });

  test('a body cannot be async, and what it makes stays inside', async () => {
    const { java, $ } = host.live;
    const { abs } = java.lang.Math;
    expect(() => $.lambda(async (n) => await abs(n))).toThrow(/cannot be async/);
    expect(() =>
      $.repeat(
        async () => true,
        () => 1,
      ),
    ).toThrow(/cannot be async/);
    expect(() => $.lambda(abs)).toThrow(/takes a function, not a chain/);
    let escaped;
    $.lambda((n) => {
      escaped = n;
    });
    expect(() => abs(escaped)).toThrow(/inside lambda\(\)/);
    expect(await abs(-1)).toBe(1);
  });
});
