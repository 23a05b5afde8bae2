import { describe, expect, test } from 'vitest';
import { failureOf } from '../support/harness.js';
import { account, the, useKotlin } from './support.js';

const kotlin = useKotlin();
const invoke = (name, method, ...args) => kotlin.run((c) => the(c, name).invoke(method, args));

describe('calls on a class', () => {
  test.each([
    ['Registry', 'twice', [5], 10],
    ['Registry', 'twice', [], 8],
    ['Account', 'label', [], 'companion'],
    ['Account', 'fee', [3], 30],
    ['Account', 'fee', [], 20],
    ['MembersKt', 'greet', ['you', '?'], 'Hello, you?'],
    ['MembersKt', 'greet', ['you'], 'Hello, you!'],
    ['MembersKt', 'greet', [], 'Hello, world!'],
    ['MembersKt', 'framed', ['x'], '[x]'],
    ['MembersKt', 'framed', ['x', '<'], '<x]'],
    ['MembersKt', 'joined', [1, 2, 3], '1-2-3'],
    ['MembersKt', 'joined', [[1, 2], '+'], '1+2'],
    ['Parts', 'fromPart', [], 3],
    ['MembersKt', 'pick', [5], 'int 5'],
    ['MembersKt', 'pick', ['a'], 'text a 2'],
    ['MembersKt', 'pick', [], 'text none 2'],
  ])('%s.%s(%j) is %j', async (name, method, args, expected) => {
    expect(await invoke(name, method, ...args)).toBe(expected);
  });

  test('an object is one object, through its class or its INSTANCE', async () => {
    const count = await kotlin.run((c) => {
      const registry = the(c, 'Registry');
      registry.set('count', 10);
      registry.invoke('add');
      registry.get('INSTANCE').invoke('add', [5]);
      registry.get('count');
    });
    expect(count).toBe(16);
  });

  test('a named companion of an interface; an override inherits the defaults', async () => {
    expect(await kotlin.run((c) => the(c, 'Shape').invoke('square', [3]).invoke('scaled'))).toBe(6);
  });

  test("an instance keeps its own method of the companion's name", async () => {
    expect(await kotlin.run((c) => the(c, 'Account').invoke('open').invoke('label'))).toBe(
      'instance',
    );
  });

  test("the standard library's defaults, in a class of many files", async () => {
    const strings = (c) => c.classFromString('kotlin.text.StringsKt');
    expect(await kotlin.run((c) => strings(c).invoke('padStart', ['7', 3]))).toBe('  7');
  });

  test("an object's name is an argument of the object's type", async () => {
    expect(await kotlin.run((c) => the(c, 'MembersKt').invoke('sizeOf', [the(c, 'Dot')]))).toBe(2);
  });

  test('type arguments still count when a default is used', async () => {
    expect(await kotlin.run((c) => the(c, 'MembersKt').invoke('longBox').invoke('put', [1]))).toBe(
      'Long 1',
    );
  });

  test.each([
    ['Account', 'opne', [], 'MEMBER_NOT_FOUND', 'Did you mean open?'],
    ['Registry', 'ad', [], 'MEMBER_NOT_FOUND', 'Did you mean add?'],
    ['MembersKt', 'gap', [1], 'NO_MATCHING_OVERLOAD', 'takes 2 arguments'],
    ['MembersKt', 'greet', [null], 'NATIVE_EXCEPTION', 'parameter name'],
    ['MembersKt', 'distance', [1], 'MEMBER_NOT_FOUND', 'value class'],
    ['MembersKt', 'greet$default', [], 'MEMBER_NOT_FOUND', 'greet$default'],
  ])('%s.%s(%j) is %s', async (name, method, args, code, text) => {
    const error = await failureOf(invoke(name, method, ...args));
    expect([error.code, error.message]).toEqual([code, expect.stringContaining(text)]);
  });
});

describe('properties', () => {
  test('are read and set by their names in source', async () => {
    const values = await kotlin.run((c) => {
      const it = account(c, 'Ada');
      it.set('isOpen', false);
      it.set('isbn', '978');
      it.set('token', 't');
      const names = ['owner', 'balance', 'isOpen', 'isbn', 'isEmpty', 'token', 'initial'];
      c.returnVar = names.map((name) => it.get(name));
    });
    expect(values).toEqual(['Ada', 10, false, '978', false, 't', 'A']);
  });

  test('of an object, a companion and a file', async () => {
    const values = await kotlin.run((c) => {
      the(c, 'Account').set('opened', 4);
      const paths = [
        'Registry.name',
        'Registry.VERSION',
        'Account.CURRENCY',
        'Account.opened',
        'MembersKt.LIMIT',
        'MembersKt.greeting',
      ];
      c.returnVar = paths.map((path) => c.lookup(`kfixtures.${path}`));
    });
    expect(values).toEqual(['registry', 3, 'EUR', 4, 7, 'Hello']);
  });

  test.each([
    ['Account.owner is a val', (c) => account(c, 'Ada').set('owner', 'x')],
    ['Registry.name is a val', (c) => the(c, 'Registry').set('name', 'x')],
    ['Account.visits has no public setter', (c) => account(c, 'Ada').set('visits', 1)],
    ['Account.CURRENCY is final', (c) => the(c, 'Account').set('CURRENCY', 'x')],
    ['lateinit property token has not been initialized', (c) => account(c, 'Ada').get('token')],
    ['Trip.length is of a value class', (c) => the(c, 'ModelsKt').invoke('trip').get('length')],
    ['Did you mean opened?', (c) => the(c, 'Account').get('opend')],
    ['setToken, parameter', (c) => account(c, 'Ada').set('token', null)],
  ])('%s', async (text, record) => {
    expect((await failureOf(kotlin.run(record))).message).toContain(text);
  });
});

describe('function types', () => {
  test('a function gets its arguments, and its answer takes the declared type', async () => {
    expect(await invoke('Functions', 'map', 20, (n) => n * 2)).toBe(41);
  });

  test('a trailing lambda may follow a default, and Unit ignores the answer', async () => {
    const seen = [];
    expect(await invoke('Functions', 'repeated', (n) => seen.push(n))).toBeNull();
    expect(seen).toEqual([0, 1]);
    expect(await invoke('Functions', 'resultOf', () => 5)).toBe('[kotlin.Unit]');
  });

  test('a fun interface keeps its other methods', async () => {
    expect(await invoke('Functions', 'rejected', (n) => n > 2)).toEqual([1, 2]);
  });

  test('suspend function types and interfaces hide their continuation', async () => {
    const seen = [];
    expect(await invoke('Functions', 'fetch', async (...args) => args.join().length)).toBe(4);
    expect(await invoke('Functions', 'load', async (...args) => args.join().length)).toBe(4);
    expect(await invoke('Functions', 'visit', (...args) => seen.push(args))).toBeNull();
    expect(seen).toEqual([[1], [2]]);
  });

  test("Kotlin's own functions can be invoked, and Unit is null", async () => {
    const results = await kotlin.run((c) => {
      c.returnVar = [
        the(c, 'Functions').invoke('adder', [2]).invoke('invoke', [3]),
        the(c, 'Functions').invoke('idle').invoke('invoke'),
        the(c, 'Work').invoke('doubler').invoke('invoke', [4]),
        the(c, 'Functions').invoke('selector').invoke('invoke', ['same']),
      ];
    });
    expect(results).toEqual([5, null, 8, 'same']);
  });
});

test('describe shows what Kotlin source can call', async () => {
  const overloads = async (className, name) =>
    (await kotlin.connection.describe(`kfixtures.${className}`)).methods
      .filter((method) => method.name === name && method.static)
      .map(({ parameters, returns }) => `(${parameters}) ${returns}`)
      .sort();
  expect(await overloads('Work', 'later')).toEqual([
    '() java.lang.String',
    '(java.lang.String) java.lang.String',
  ]);
  expect(await overloads('Work', 'nothing')).toEqual(['() void']);
  expect(await overloads('Shape', 'square')).toEqual(['(int) kfixtures.Shape']);
  expect(await overloads('Account', 'fee')).toEqual(['() int', '(int) int']);
  expect((await kotlin.connection.describe('kfixtures.Account')).fields).toEqual(
    expect.arrayContaining([
      { name: 'opened', static: true, final: false, type: 'int' },
      { name: 'isEmpty', static: false, final: true, type: 'boolean' },
    ]),
  );
});
