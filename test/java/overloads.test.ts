import { cast } from 'farcall';
import { describe, expect, test } from 'vitest';
import { failureOf, useConnection } from '../support/harness.js';
import { call, make } from './support.js';

const java = useConnection('java');
const fixture = (c, method, ...args) => call(c, 'fixtures.Overloaded', method, ...args);
const choose = (method, ...args) => java.run((c) => fixture(c, method, ...args));

test.each([
  ['widening comes before boxing', 'phase', [1], 'long'],
  ['a box is taken as it is', 'phase', [cast('Integer', 1)], 'Integer'],
  ['varargs come last', 'phase', [1, 2], 'int...'],
  ['an array is the varargs array', 'phase', [Int32Array.of(1)], 'int...'],
  ['boxing comes before varargs, and the most specific wins', 'boxed', [1], 'Number'],
  ["a cast's type decides, not its value's", 'boxed', [cast('Object', 1)], 'Object'],
  ['the more specific varargs', 'spread', ['a', 'b'], 'String...[a, b]'],
  ['the more specific varargs, with none given', 'spread', [], 'String...[]'],
  ['null is the varargs array', 'spread', [null], 'String...null'],
  ['a list is one element of Object...', 'spread', [['a', 'b']], 'Object...[[a, b]]'],
  ['primitive varargs widen', 'numbers', [1, 2n], 'long...[1, 2]'],
  ['a list is the array of primitive varargs', 'numbers', [[1, 2]], 'long...[1, 2]'],
  ['only the narrow type that holds the value', 'narrow', [300], 'short'],
  ['an int that float holds', 'onlyFloat', [16777216], 'float 1.6777216E7'],
  ['a double narrows to float', 'onlyFloat', [0.1], 'float 0.1'],
  ['infinity is a float too', 'onlyFloat', [Infinity], 'float Infinity'],
  ['a long that double holds', 'keep', [2n ** 53n], 'double'],
  ['boxing, where widening would round', 'keep', [2n ** 53n + 1n], 'Object'],
  ['the largest long, which rounds to 2^63', 'keep', [2n ** 63n - 1n], 'Object'],
  ['every bound of a type variable', 'bounded', [1], 'T'],
  ['a list whose items fit the type argument', 'items', [['a']], 'List'],
  ['a list whose items do not', 'items', [[1]], 'Object'],
  ['items become the type argument', 'sum', [[1, 2]], 3],
  ['a Set of an enum', 'firstDay', [['FRIDAY', 'MONDAY']], 5],
  ['a Map of beans', 'priceOf', [{ tea: { cents: 250 } }, 'tea'], 250],
])('%s', async (_, method, args, chosen) => {
  expect(await choose(method, ...args)).toBe(chosen);
});

test.each([
  ['an int that only float would take', 'onlyFloat', [16777217], 'cannot hold 16777217 exactly'],
  [
    'a long that only double would take',
    'onlyDouble',
    [2n ** 53n + 1n],
    "cast('double', 9007199254740993n)",
  ],
  ['a double that overflows float', 'onlyFloat', [1e300], 'float cannot hold'],
  ['a double that vanishes in float', 'onlyFloat', [1e-300], 'float cannot hold'],
  ['a fraction for a whole type', 'sum', [[1, 2.5]], 'argument 1 at [1]: expected java.lang.Long'],
  ['a cast that would have to narrow', 'narrow', [cast('long', 1)], "cast('byte', 1)"],
  ['a misspelt constant', 'firstDay', [['FRIDY']], 'Did you mean FRIDAY?'],
  ['a misspelt key', 'priceOf', [{ tea: { cent: 1 } }, 'tea'], 'at tea.cent: '],
])('nothing takes %s', async (_, method, args, text) => {
  const error = await failureOf(choose(method, ...args));
  expect(error.code).toBe('NO_MATCHING_OVERLOAD');
  expect(error.message).toContain(text);
});

test.each([
  ['cross', [1, 1], "cross(int, long): pass cast('int', 1) as argument 1 and cast('long', 1) as"],
  ['narrow', [1], "narrow(short): pass cast('short', 1)"],
  ['text', [null], "text(java.lang.String): pass cast('java.lang.String', null)"],
])('a tie in %s shows the cast for each candidate', async (method, args, text) => {
  const error = await failureOf(choose(method, ...args));
  expect(error.code).toBe('AMBIGUOUS_OVERLOAD');
  expect(error.message).toContain(text);
});

test('a remembered choice is not used for a value that it would round', async () => {
  const round = (value) => java.run((c) => call(c, 'java.lang.Math', 'round', value));
  for (const value of [5, 16777217, 5, 16777219]) expect(await round(value)).toBe(value);
});

describe('between steps', () => {
  test('a primitive stays primitive, and a box a box', async () => {
    const result = await java.run((c) => {
      c.returnVar = ['parseInt', 'valueOf'].map((method) =>
        fixture(c, 'phase', call(c, 'java.lang.Integer', method, '1')),
      );
    });
    expect(result).toEqual(['long', 'Integer']);
  });

  test('so it does through a handle', async () => {
    using index = await java.run((c) => call(c, 'java.lang.Integer', 'parseInt', '1').retain());
    expect(await java.run((c) => fixture(c, 'phase', index))).toBe('long');
  });

  test('a null keeps its declared type', async () => {
    expect(await java.run((c) => fixture(c, 'text', fixture(c, 'noText')))).toBe('String');
  });

  test('a null box for a primitive is an error, not a zero', async () => {
    const error = await failureOf(
      java.run((c) => fixture(c, 'onlyFloat', fixture(c, 'noInteger'))),
    );
    expect(error.message).toContain('expected float, but got a null java.lang.Integer');
  });

  test('a subclass binds a parameter type and a field type', async () => {
    const kinds = await java.run((c) => {
      const box = make(c, 'fixtures.Overloaded.LongBox');
      box.invoke('put', [1]);
      const put = box.invoke('kind');
      box.set('value', 2);
      c.returnVar = [put, box.invoke('kind')];
    });
    expect(kinds).toEqual(['Long', 'Long']);
  });

  test('a result keeps its declared type arguments, through a handle too', async () => {
    using ids = await java.run((c) => fixture(c, 'ids').retain());
    const total = await java.run((c) => {
      c.use(ids).invoke('add', [1]);
      c.use(ids)
        .invoke('subList', [0, 1])
        .invoke('addAll', [[2, 3]]);
      c.use(ids).invoke('replaceAll', [(id) => id * 10]);
      fixture(c, 'sum', ids);
    });
    expect(total).toBe(60);
    const error = await failureOf(java.run((c) => c.use(ids).invoke('add', ['text'])));
    expect(error.message).toContain('expected java.lang.Long');
  });

  test('literals are made afresh for each turn of a loop', async () => {
    const sizes = await java.run((c) =>
      call(c, 'java.util.List', 'of', 1, 2, 3).each(() => fixture(c, 'grow', [], Int32Array.of(0))),
    );
    expect(sizes).toEqual([2, 2, 2]);
  });
});

describe('cast', () => {
  const shown = (value) => java.run((c) => call(c, 'java.util.Arrays', 'deepToString', [value]));

  test.each([
    ['int', 2.9, '[2]'],
    ['int', 1e20, '[2147483647]'],
    ['int', Number.NaN, '[0]'],
    ['byte', 300, '[44]'],
    ['char', 65, '[A]'],
    ['int', cast('char', 'A'), '[65]'],
    ['float', 16777217, '[1.6777216E7]'],
    ['java.lang.Double', 2, '[2.0]'],
    ['String', cast('Object', 'back'), '[back]'],
    ['double[][]', [[1], []], '[[[1.0], []]]'],
    ['java.util.Map<String, java.util.List<Double>>', { k: [1] }, '[{k=[1.0]}]'],
  ])('to %s of %s', async (type, value, text) => {
    expect(await shown(cast(type, value))).toBe(text);
  });

  test.each([
    ['java.lang.String', 1, 'BAD_ARGUMENT'],
    ['int', 'one', 'BAD_ARGUMENT'],
    ['int', null, 'BAD_ARGUMENT'],
    ['boolean', 1, 'BAD_ARGUMENT'],
    ['java.lang.Byte', 300, 'BAD_ARGUMENT'],
    ['byte[]', [300], 'BAD_ARGUMENT'],
    ['void', null, 'BAD_ARGUMENT'],
    ['java.util.List<', [], 'CLASS_NOT_FOUND'],
    ['java.util.Map<String>', {}, 'CLASS_NOT_FOUND'],
  ])('to %s of %s fails', async (type, value, code) => {
    expect((await failureOf(shown(cast(type, value)))).code).toBe(code);
  });
});
