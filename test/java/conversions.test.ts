// Dates, bounds, indexes, and a policy on properties.
import { cast } from 'farcall';
import { describe, expect, test } from 'vitest';
import { Op, Tag } from '../../src/wire/protocol.js';
import { failureOf, fixtures, useConnection } from '../support/harness.js';
import { useListener } from '../support/listener.js';
import { rawClient, runMessage } from '../support/raw-client.js';
import { call, make } from './support.js';

const java = useConnection('java');
const bounded = (c, method, ...args) => call(c, 'fixtures.Bounded', method, ...args);
const expectFailure = async (record, code, text) => {
  const error = await failureOf(java.run(record));
  expect([error.code, error.message]).toEqual([code, expect.stringContaining(text)]);
};

test.each([
  [
    'an Instant',
    (c) => call(c, 'java.util.Date', 'from', new Date(-1500)).invoke('getTime'),
    -1500,
  ],
  ['Instants in a list', (c) => bounded(c, 'all', [new Date(1)]), '[1970-01-01T00:00:00.001Z]'],
  ['itself where it can be', (c) => bounded(c, 'when', new Date(1)), 'Object'],
  [
    'a Timestamp',
    (c) =>
      call(c, 'java.util.Optional', 'of', cast('java.sql.Timestamp', new Date(-1)))
        .invoke('get')
        .invoke('getNanos'),
    999_000_000,
  ],
])('a date is %s', async (_, record, expected) => {
  expect(await java.run(record)).toBe(expected);
});

test('arguments that no one type variable can be are refused', async () => {
  const text = 'T cannot be both java.lang.Integer and java.lang.Long';
  await expectFailure((c) => bounded(c, 'count', 1, 2n), 'NO_MATCHING_OVERLOAD', text);
});

test('a null that a container refuses has a path', async () => {
  const fill = (c) =>
    c.newNativeObjectFromJSON({ counts: { a: null } }, 'fixtures.Bounded.Registry');
  await expectFailure(
    fill,
    'BAD_ARGUMENT',
    'at counts.a: java.util.concurrent.ConcurrentHashMap cannot hold null',
  );
  const queue = (c) => call(c, 'java.util.List', 'copyOf', cast('java.util.ArrayDeque', [1, null]));
  await expectFailure(queue, 'BAD_ARGUMENT', 'at [1]: java.util.ArrayDeque cannot hold null');
});

test('an element is converted to the type of its array', async () => {
  const set = (value) => (c) => {
    const array = make(c, 'short[]', 2);
    array.set(1, value);
    array.get(1);
  };
  expect(await java.run(set(300))).toBe(300);
  await expectFailure(set(70_000), 'BAD_ARGUMENT', 'Element 1 of short[]: short cannot hold 70000');
  await expectFailure(
    (c) => make(c, 'int[]', 2).get(2),
    'NATIVE_EXCEPTION',
    'Index 2 out of bounds for length 2',
  );
  await expectFailure(
    (c) => make(c, 'java.util.HashMap').get(0),
    'BAD_ARGUMENT',
    'Call its get or put',
  );
});

describe('a deny rule that names a property', () => {
  const registry = 'fixtures.Bounded.Registry';
  const guarded = useConnection('java', {
    policy: { deny: ['java.io.File#path', 'java.io.File#par*', `${registry}#visits`] },
  });
  const file = (c) => make(c, 'java.io.File', 'a');

  test.each([
    ['reading it', (c) => file(c).get('path')],
    ['its getter', (c) => file(c).invoke('getPath')],
    ['a name that a wildcard matches', (c) => file(c).get('parent')],
    ['setting it', (c) => make(c, registry).set('visits', 1)],
    ['its setter', (c) => make(c, registry).invoke('setVisits', [1])],
    ['filling it', (c) => c.newNativeObjectFromJSON({ visits: 1 }, registry)],
    ['a snapshot', (c) => make(c, registry).snapshot()],
  ])('stops %s', async (_, record) => {
    expect((await failureOf(guarded.run(record))).code).toBe('DENIED');
  });

  test('leaves other properties alone', async () => {
    expect(await guarded.run((c) => file(c).get('name'))).toBe('a');
  });
});

test('a tie that a cast of one item would not break suggests the array', async () => {
  const { message } = await failureOf(java.run((c) => bounded(c, 'spread', 1)));
  expect(message).toContain("spread(int...): pass cast('int[]', [...])");
  expect(await java.run((c) => bounded(c, 'spread', cast('int[]', [1])))).toBe('int');
});

describe("a date with microseconds, as Dart's have", () => {
  const host = useListener('java', fixtures.java);
  const reply = async (method, millis) => {
    const client = await rawClient(host.port, host.token);
    const step = [Op.invoke, [Tag.class, 'fixtures.Bounded'], method, [Tag.date, millis]];
    client.send(runMessage(1, [step], [Tag.slot, 0]));
    const message = await client.reply();
    return JSON.stringify(message);
  };

  test.each([
    ['when', -0.001, 'Instant 1969-12-31T23:59:59.999999Z'],
    ['when', 1_700_000_000_000.123, 'Instant 2023-11-14T22:13:20.000123Z'],
    ['nanos', 1500.25, '500250000'],
    ['onlyDate', 1500.9999, '1501'],
    ['onlyDate', 1500.25, "cannot hold 1500.25. Round the date, or pass cast('java.sql.Timestamp'"],
  ])('%s(%d)', async (method, millis, expected) => {
    expect(await reply(method, millis)).toContain(expected);
  });
});
