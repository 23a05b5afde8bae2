// Classes that are missing, and classes from a plugin's own loader.
import { describe, expect, test } from 'vitest';
import { withoutKotlinx } from '../kotlin/support.js';
import { failureOf, useConnection } from '../support/harness.js';
import { call, make } from './support.js';

describe('beside a member that names a missing class', () => {
  const java = useConnection('java');
  const name = 'fixtures.Optionals.Library';
  const child = (c) => make(c, 'fixtures.Optionals.Child');

  test.each([
    ['a static method', (c) => call(c, name, 'join', 1, 'a', 'b'), '1ab'],
    ['a constructor and a property', (c) => make(c, name, 'own').get('name'), 'own'],
    ['another overload', (c) => make(c, name).invoke('describe', [1]), 'int'],
    ['a static field', (c) => c.lookup(`${name}.count`), 1],
    ['a field whose type argument is missing', (c) => make(c, name).get('plugins'), null],
    ["a subclass's own method", (c) => child(c).invoke('own'), 'own'],
    ['an inherited generic method', (c) => child(c).invoke('kindOf', [1]), 'Long'],
    ['a hidden class', (c) => call(c, 'fixtures.Optionals', 'hidden').invoke('works'), 'works'],
    ['a callback', (c) => call(c, 'fixtures.Optionals', 'twice', () => 'a'), 'aa'],
    [
      'a subclass',
      (c) => c.subclass(name, { kindOf: () => 'mine' }, ['x']).invoke('kindOf', [1]),
      'mine',
    ],
    [
      'filling and a snapshot',
      (c) => c.newNativeObjectFromJSON({ name: 'filled', item: 2 }, name).snapshot(),
      { name: 'filled', item: 2, plugins: null },
    ],
  ])('%s works', async (_, record, expected) => {
    expect(await java.run(record)).toEqual(expected);
  });

  test('the class can be described', async () => {
    const { methods } = await java.connection.describe(name);
    expect(methods.map((each) => each.name)).toContain('join');
  });

  test('its details name the class itself', async () => {
    const { constructors, methods, fields } = await java.connection.describe(name, {
      details: true,
    });
    expect([...constructors, ...methods, ...fields].map((each) => each.signature)).toEqual(
      expect.arrayContaining([
        `${name}()`,
        `java.lang.String ${name}.kindOf(T)`,
        `static int ${name}.count`,
      ]),
    );
  });

  test('an exception is itself', async () => {
    const error = await failureOf(java.run((c) => make(c, name).invoke('fail')));
    expect(error.native.className).toBe('java.lang.IllegalStateException');
  });

  test.each([(c) => child(c).invoke('install'), (c) => child(c).get('plugin')])(
    'the member itself names what is missing: %#',
    async (record) => {
      const error = await failureOf(java.run(record));
      expect(error.code).toBe('CLASS_NOT_FOUND');
      expect(error.message).toContain('names the class fixtures.absent.Absent');
    },
  );
});

describe("a class from a plugin's loader", () => {
  const java = useConnection('java');
  const load = (c, ...args) => call(c, 'fixtures.Plugins', 'load', ...args);
  const plugin = (c) => load(c, 'fixtures.Plugins$Plugin').construct();
  const isCollected = async () => {
    await java.connection.stats({ collect: true });
    return java.run((c) => call(c, 'fixtures.Plugins', 'isCollected'));
  };

  test('is constructed as itself', async () => {
    const loader = (c) => plugin(c).invoke('getClass').invoke('getClassLoader').invoke('toString');
    expect(await java.run(loader)).toContain('URLClassLoader');
  });

  test.each([
    ['a snapshot', (c) => plugin(c).snapshot()],
    [
      "an argument of the runtime's method",
      (c) => call(c, 'java.lang.String', 'valueOf', plugin(c)),
    ],
    ['a type argument', (c) => plugin(c).invoke('peers').invoke('size')],
    ['a subclass', (c) => plugin(c).invoke('accept', [c.lambda((it) => it)])],
    ['a stand-in', (c) => load(c, 'fixtures.Optionals$Library').construct().get('name')],
    ['Kotlin', (c) => load(c, 'kfixtures.Functions', ...withoutKotlinx).invoke('fetch', [() => 1])],
  ])('is collected after %s', async (_, record) => {
    await java.run(record);
    await expect.poll(isCollected).toBe(true);
  });
});
