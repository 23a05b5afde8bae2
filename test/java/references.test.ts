import { describe, expect, test } from 'vitest';
import { failureOf, useConnection } from '../support/harness.js';
import { call, make } from './support.js';

const java = useConnection('java');
const ref = (c, className, name) => c.classFromString(className).reference(name);
const stream = (c, ...items) => make(c, 'java.util.ArrayList', items).invoke('stream');
const mapped = (items, reference) => (c) =>
  stream(c, ...items)
    .invoke('map', [reference(c)])
    .invoke('toList');

test.each([
  ['static', ['1', '2'], (c) => ref(c, 'java.lang.Integer', 'parseInt'), [1, 2]],
  ['overloaded', [-1, -2.5], (c) => ref(c, 'java.lang.Math', 'abs'), [1, 2.5]],
  ['unbound', ['a', 'bb'], (c) => ref(c, 'java.lang.String', 'length'), [1, 2]],
  [
    'unbound, of an interface',
    [[1], []],
    (c) => ref(c, 'java.util.List', 'isEmpty'),
    [false, true],
  ],
  ['bound', ['b'], (c) => make(c, 'java.lang.String', 'a').reference('concat'), ['ab']],
  [
    'bound to a class',
    [1, 'a'],
    (c) => c.lookup('java.lang.String.class').reference('isInstance'),
    [false, true],
  ],
  ['constructor', ['1.10'], (c) => ref(c, 'java.math.BigDecimal', 'new'), ['1.10']],
  ['array constructor', [2], (c) => ref(c, 'java.lang.String[]', 'new'), [[null, null]]],
  ['varargs', ['a'], (c) => ref(c, 'java.util.Arrays', 'asList'), [['a']]],
])('a reference: %s', async (_, items, reference, expected) => {
  expect(await java.run(mapped(items, reference))).toEqual(expected);
});

test('the types that the interface declares choose the overload, as in javac', async () => {
  const chosen = await java.run((c) => {
    const log = make(c, 'fixtures.Bounded.Log');
    call(c, 'fixtures.Bounded', 'giveChars', log.reference('note'));
    log.get('last');
  });
  expect(chosen).toBe('CharSequence');
});

test('a primitive argument removes by index, and a boxed one by value', async () => {
  const removed = (source) => (c) => {
    const list = make(c, 'java.util.ArrayList', [1, 5, 9]);
    source(c).invoke('forEach', [list.reference('remove')]);
    c.returnVar = list;
  };
  expect(await java.run(removed((c) => call(c, 'java.util.stream.IntStream', 'of', 1)))).toEqual([
    1, 9,
  ]);
  expect(await java.run(removed((c) => stream(c, 1)))).toEqual([5, 9]);
});

test('its number of parameters chooses between interfaces', async () => {
  const sorted = await java.run((c) => {
    const order = call(c, 'java.util.Comparator', 'comparing', ref(c, 'java.lang.String', 'length'))
      .invoke('thenComparing', [ref(c, 'java.lang.String', 'isEmpty')])
      .invoke('thenComparing', [ref(c, 'java.lang.String', 'compareTo')]);
    stream(c, 'bb', 'b', 'B', 'a').invoke('sorted', [order]).invoke('toList');
  });
  expect(sorted).toEqual(['B', 'a', 'b', 'bb']);
});

test('one with a result is a Callable, and a void one a Runnable', async () => {
  const submit = (name) => (c) =>
    call(c, 'java.util.concurrent.ForkJoinPool', 'commonPool')
      .invoke('submit', [make(c, 'java.util.ArrayList', [7]).reference(name)])
      .invoke('get');
  expect(await java.run(submit('size'))).toBe(1);
  expect(await java.run(submit('clear'))).toBe(null);
});

test('what it throws reaches the caller as itself', async () => {
  const error = await failureOf(
    java.run(mapped(['x'], (c) => ref(c, 'java.lang.Integer', 'parseInt'))),
  );
  expect(error.native.className).toBe('java.lang.NumberFormatException');
});

const parse = (c) => ref(c, 'java.lang.Integer', 'parseInt');
test.each([
  [
    mapped([1], (c) => ref(c, 'java.lang.Integer', 'toString')),
    'AMBIGUOUS_OVERLOAD',
    'It could mean',
  ],
  [mapped([true], parse), 'NO_MATCHING_OVERLOAD', 'In java.lang.Integer::parseInt'],
  [
    mapped([], (c) => ref(c, 'java.lang.Math', 'max')),
    'NO_MATCHING_OVERLOAD',
    'cannot take the 1 argument',
  ],
  [mapped([], (c) => ref(c, 'java.util.List', 'clear')), 'NO_MATCHING_OVERLOAD', 'is void'],
  [(c) => ref(c, 'java.lang.Integer', 'parsInt'), 'MEMBER_NOT_FOUND', 'Did you mean parseInt'],
  [(c) => ref(c, 'java.util.List', 'new'), 'MEMBER_NOT_FOUND', 'is an interface'],
  [parse, 'MEMBER_NOT_FOUND', 'is a method'],
  [(c) => parse(c).invoke('toString'), 'MEMBER_NOT_FOUND', 'is a method'],
  [(c) => call(c, 'java.lang.String', 'valueOf', parse(c)), 'MEMBER_NOT_FOUND', 'is a method'],
])('a reference is refused: %#', async (record, code, text) => {
  const error = await failureOf(java.run(record));
  expect([error.code, error.message]).toEqual([code, expect.stringContaining(text)]);
});

describe('under a policy', () => {
  const guarded = useConnection('java', {
    policy: { deny: ['java.lang.Integer#parseInt', 'java.lang.String#length'] },
  });

  test.each([
    ['when it is made', (c) => stream(c).invoke('map', [parse(c)])],
    [
      'for the object that it is called on',
      mapped(['a'], (c) => ref(c, 'java.lang.CharSequence', 'length')),
    ],
  ])('a reference is checked %s', async (_, record) => {
    expect((await failureOf(guarded.run(record))).code).toBe('DENIED');
  });
});
