import { cast } from 'farcall';
import { describe, expect, test } from 'vitest';
import { failureOf, useConnection } from '../support/harness.js';
import { call, classOf, make } from './support.js';

async function expectDenied(result, text = '') {
  expect(await failureOf(result)).toMatchObject({
    code: 'DENIED',
    message: expect.stringContaining(text),
  });
}

describe('an allow-list', () => {
  const allow = [
    'java.lang.Math.max',
    'java.lang.Object',
    'java.lang.System#getProperty',
    'java.util.*',
    'java.nio.file.Path',
    'fixtures.Overloaded',
    'fixtures.Models.Node',
    'fixtures.Models.Pair#new',
  ];
  const java = useConnection('java', {
    policy: { allow, deny: ['java.util.Random', 'java.util.List#clear'] },
  });
  const tripwire = 'fixtures.Faults.Tripwire';

  test.each([
    ['a member', (c) => call(c, 'java.lang.Math', 'max', 1, 2), 2],
    [
      'a hidden class by its public face',
      (c) => call(c, 'java.nio.file.Path', 'of', 'a').invoke('toString'),
      'a',
    ],
    [
      'a callback',
      (c) =>
        call(c, 'java.util.Optional', 'of', 1)
          .invoke('map', [(n) => -n])
          .invoke('get'),
      -1,
    ],
    ['a loop', (c) => call(c, 'java.util.List', 'of', 1).each((n) => n), [1]],
  ])('allows %s', async (_, record, value) => {
    expect(await java.run(record)).toEqual(value);
  });

  test.each([
    [
      'another member',
      (c) => call(c, 'java.lang.Math', 'min', 1, 2),
      'java.lang.Math#min: no rule',
    ],
    ['a field', (c) => c.lookup('java.lang.Math.PI')],
    [
      "a loop's call, on a later element of another class",
      (c) =>
        call(c, 'java.util.List', 'of', make(c, 'java.util.BitSet'), 'a').each((item) =>
          item.invoke('length'),
        ),
      'java.lang.String#length',
    ],
    ['setting a field', (c) => c.classFromString('fixtures.Models.Settings').set('level', 1)],
    ['a constructor', (c) => make(c, 'java.io.File', 'a')],
    ['a method of a result', (c) => call(c, 'java.util.Objects', 'toString', 1).invoke('length')],
    [
      'a method through Object',
      (c) => call(c, 'java.util.Objects', 'toString', 1).invoke('hashCode'),
    ],
    ['filling', (c) => c.newNativeObjectFromJSON({}, 'fixtures.Models.Item').retain()],
    ['a bean conversion', (c) => call(c, 'fixtures.Overloaded', 'priceOf', { a: {} }, 'a')],
    ['an enum conversion', (c) => call(c, 'fixtures.Overloaded', 'firstDay', ['MONDAY'])],
    ['a snapshot', (c) => make(c, 'fixtures.Models.Pair', 1, 2).snapshot()],
    ['a class argument', (c) => call(c, 'java.util.EnumSet', 'allOf', c.classFromString(tripwire))],
    ['a cast', (c) => call(c, 'java.util.List', 'of', cast(tripwire, 'ONE'))],
    ['a constant', (c) => c.lookup(`${tripwire}.ONE`)],
    ['what a deny rule names', (c) => make(c, 'java.util.Random'), "deny rule 'java.util.Random'"],
    ['a subclass of it', (c) => call(c, 'java.util.concurrent.ThreadLocalRandom', 'current')],
    ['an implementation of a denied method', (c) => make(c, 'java.util.ArrayList').invoke('clear')],
  ])('denies %s', async (_, record, text) => {
    await expectDenied(java.run(record), text);
    expect(
      await java.run((c) => call(c, 'java.lang.System', 'getProperty', 'tripwire')),
    ).toBeNull();
  });

  test('queries and suggestions show only what is allowed', async () => {
    const { methods, fields } = await java.connection.describe('java.lang.Math');
    expect([...new Set(methods.map(({ name }) => name)), ...fields]).toEqual(['max']);
    await expectDenied(java.connection.describe('java.io.File'));
    expect(await java.connection.names('java.lang.')).toEqual([
      'java.lang.Math',
      'java.lang.Object',
      'java.lang.System',
    ]);
    expect((await failureOf(java.run((c) => make(c, 'java.io.Fil')))).message).not.toContain(
      'File',
    );
  });
});

describe('a policy that allows everything', () => {
  const java = useConnection('java', {
    policy: { allow: ['*'], deny: ['java.io.*', 'java.util.TreeSet'] },
  });
  const loader = (c) =>
    call(c, 'java.lang.Thread', 'currentThread').invoke('getContextClassLoader');

  test.each([
    ['Class.forName', (c) => call(c, 'java.lang.Class', 'forName', 'java.io.File')],
    ['Class on a class', (c) => call(c, 'java.lang.String', 'getMethods')],
    ['getClass', (c) => make(c, 'java.lang.Object').invoke('getClass').invoke('getConstructors')],
    ['a snapshot of a class', (c) => make(c, 'java.lang.Object').invoke('getClass').snapshot()],
    ['a class loader', (c) => loader(c).invoke('loadClass', ['java.io.File'])],
    ["a class loader's property", (c) => loader(c).get('parent')],
    ['a new class loader', (c) => make(c, 'java.net.URLClassLoader', [])],
    ['method handles', (c) => call(c, 'java.lang.invoke.MethodHandles', 'lookup')],
    ['Unsafe', (c) => call(c, 'sun.misc.Unsafe', 'getUnsafe')],
    ['Expression', (c) => make(c, 'java.beans.Expression', '', 'length', [])],
    ['XMLDecoder', (c) => make(c, 'java.beans.XMLDecoder', cast('java.io.InputStream', null))],
    [
      'ServiceLoader',
      (c) => call(c, 'java.util.ServiceLoader', 'load', c.lookup('java.lang.Runnable')),
    ],
    ['native libraries', (c) => call(c, 'java.lang.System', 'loadLibrary', 'none')],
    ['the executor', (c) => call(c, 'dev.farcall.Farcall', 'builder')],
    [
      'an InvocationHandler',
      (c) =>
        call(
          c,
          'java.util.List',
          'of',
          cast('java.lang.reflect.InvocationHandler', () => 1),
        ),
    ],
  ])('still shuts %s', async (_, record) => {
    await expectDenied(java.run(record), 'back doors');
  });

  test('a wildcard does not catch every class with a marker interface', async () => {
    expect(await java.run((c) => make(c, 'java.lang.String', 'ab').invoke('length'))).toBe(2);
  });

  test("a callback's proxy is not mistaken for reflection", async () => {
    const supplier = cast('java.util.function.Supplier', () => 1);
    expect(
      await java.run((c) => call(c, 'java.util.Objects', 'requireNonNull', supplier).invoke('get')),
    ).toBe(1);
  });

  test('a denied collection is neither copied nor walked', async () => {
    const sorted = (c) =>
      call(c, 'java.util.Objects', 'requireNonNull', cast('java.util.SortedSet', [1]));
    expect(classOf(await java.run(sorted))).toBe('java.util.TreeSet');
    await expectDenied(java.run((c) => sorted(c).each((n) => n)));
  });
});

describe('a policy that denies the collections', () => {
  const java = useConnection('java', { policy: { deny: ['java.util.*'] } });

  test("leaves the executor's own answers as data", async () => {
    const snapshot = await java.run((c) => make(c, 'fixtures.Models.Pair', 1, [2]).snapshot());
    expect(snapshot).toEqual({ left: 1, right: [2] });
    expect((await java.connection.describe('java.lang.Thread')).nested).toContain('State');
  });
});

describe('an empty allow-list', () => {
  const java = useConnection('java', { policy: { allow: [] } });

  test.each([
    (c) => call(c, 'java.lang.Math', 'abs', 1),
    (c) => make(c, 'int[]', 1),
    (c) => c.lookup('java.lang.Math'),
  ])('denies everything (%#)', (record) => expectDenied(java.run(record), 'allow-list is empty'));
});
