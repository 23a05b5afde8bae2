import { expect, test } from 'vitest';
import { failureOf } from '../support/harness.js';
import { account, fill, the, useKotlin } from './support.js';

const kotlin = useKotlin();
const copyOf = (name, json) => kotlin.run((c) => fill(c, name, json).snapshot());

test('a missing key takes its default, computed by the class; or else null if it may', async () => {
  expect(await copyOf('User', { name: 'Ada' })).toEqual({
    name: 'Ada',
    nickname: null,
    age: 18,
    handle: '@Ada',
    role: 'GUEST',
    addresses: [],
    scores: {},
    isActive: true,
    note: '',
  });
});

test('a snapshot gives back what was filled', async () => {
  const user = {
    name: 'Ada',
    nickname: 'A',
    age: 0,
    handle: '',
    role: 'ADMIN',
    addresses: [{ city: 'Oslo', zip: null }],
    scores: { chess: 2 ** 40 },
    isActive: false,
    note: 'n',
  };
  expect(await copyOf('User', user)).toEqual(user);
});

test('generic fields take their type arguments', async () => {
  const directory = { users: { items: [{ city: 'Oslo' }] }, ids: { items: [1] } };
  expect(await kotlin.run((c) => the(c, 'ModelsKt').invoke('kindsOf', [directory]))).toEqual([
    'Address',
    'Long',
  ]);
});

test('defaults past the 32nd parameter', async () => {
  const defaults = Object.fromEntries(Array.from({ length: 34 }, (_, i) => [`p${i}`, i]));
  const given = { p0: -1, p30: -1, p33: -1 };
  expect(await copyOf('Wide', given)).toEqual({ ...defaults, ...given });
});

test('copy() keeps the properties that are left out', async () => {
  const copy = await kotlin.run((c) =>
    fill(c, 'Address', { city: 'a', zip: '1' }).invoke('copy', ['b']).snapshot(),
  );
  expect(copy).toEqual({ city: 'b', zip: '1' });
});

test("another class's snapshot has its properties, but no unset lateinit or delegate", async () => {
  expect(await kotlin.run((c) => account(c, 'Ada').snapshot())).toEqual({
    owner: 'Ada',
    balance: 10,
    isOpen: true,
    isbn: 'none',
    isEmpty: false,
    visits: 0,
    initial: 'A',
  });
});

test.each([
  ['User', {}, 'BAD_ARGUMENT', 'kfixtures.User needs a value for name'],
  [
    'User',
    { name: 'a', addresses: [{}] },
    'BAD_ARGUMENT',
    'at addresses[0]: kfixtures.Address needs a value for city',
  ],
  ['User', { name: null }, 'BAD_ARGUMENT', 'at name: its type does not allow null'],
  [
    'User',
    { name: 'a', addresses: [null] },
    'BAD_ARGUMENT',
    'at addresses[0]: its type does not allow null',
  ],
  [
    'User',
    { name: 'a', scores: { x: null } },
    'BAD_ARGUMENT',
    'at scores.x: its type does not allow null',
  ],
  ['User', { name: 'a', age: 1.5 }, 'BAD_ARGUMENT', 'at age: expected int'],
  ['User', { nmae: 'a' }, 'MEMBER_NOT_FOUND', 'Did you mean name'],
  ['User', { name: 'a', shout: 'A' }, 'BAD_ARGUMENT', 'shout of kfixtures.User is read-only'],
  ['User', { name: 'a', age: -1 }, 'NATIVE_EXCEPTION', 'age is negative'],
  ['Registry', {}, 'BAD_ARGUMENT', 'is an object'],
  ['Trip', { length: 1 }, 'BAD_ARGUMENT', 'value class'],
])('%s from %j is %s', async (name, json, code, text) => {
  const error = await failureOf(copyOf(name, json));
  expect([error.code, error.message]).toEqual([code, expect.stringContaining(text)]);
});
