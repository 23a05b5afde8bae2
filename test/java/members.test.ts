import { cast } from 'farcall';
import { describe, expect, test } from 'vitest';
import { useConnection } from '../support/harness.js';
import { call, classOf, make } from './support.js';

const java = useConnection('java');
const visible = 'fixtures.Overloaded.Visible';

test.each([
  ['a static of a hidden parent', (c) => call(c, visible, 'inherited'), 'inherited'],
  ['a final method of a hidden parent', (c) => make(c, visible).invoke('fixed'), 'fixed'],
  ['a field of a hidden parent', (c) => make(c, visible).get('count'), 3],
  ['a constant of a hidden JDK interface', (c) => c.lookup('java.util.zip.ZipFile.LOCHDR'), 30],
  [
    'a method that exists only as a bridge',
    (c) => make(c, 'java.lang.StringBuilder', 'abc').invoke('setLength', [1]),
    null,
  ],
  [
    'a method of a class that is not exported',
    (c) => call(c, 'java.nio.file.Path', 'of', 'a', 'b').invoke('getNameCount'),
    2,
  ],
  [
    'a method of a lambda',
    (c) => call(c, 'java.util.function.Function', 'identity').invoke('apply', [7]),
    7,
  ],
  ['a static through an object', (c) => make(c, 'java.lang.String').invoke('valueOf', [1]), '1'],
  [
    'a nested class by its binary name',
    (c) => call(c, 'java.lang.Thread$State', 'valueOf', 'NEW'),
    'NEW',
  ],
  [
    'an inherited nested class',
    (c) => call(c, 'java.util.TreeMap.SimpleEntry', 'getName'),
    'java.util.AbstractMap$SimpleEntry',
  ],
  [
    'an inner class',
    (c) => make(c, 'fixtures.Overloaded.Inner', make(c, 'fixtures.Overloaded'), [4]).get('first'),
    4,
  ],
  ['a method of Class on an array type', (c) => call(c, 'int[][]', 'getName'), '[[I'],
  ['a method of Class on a primitive', (c) => call(c, 'long', 'isPrimitive'), true],
  [
    'a static of a class found at run time',
    (c) => call(c, 'java.lang.Class', 'forName', 'java.lang.Math').invoke('abs', [-1]),
    1,
  ],
  ['a new array', (c) => make(c, 'boolean[][]', 1, 2), [[false, false]]],
  ["an array's clone and length", (c) => make(c, 'int[]', 3).invoke('clone').get('length'), 3],
  ['a property through its getter', (c) => make(c, 'java.io.File', 'a/b').get('name'), 'b'],
  ["a record's component", (c) => make(c, 'fixtures.Models.Pair', 1, 2).get('right'), 2],
  [
    'a class with an optional dependency',
    (c) => call(c, 'fixtures.Faults.Optionally', 'works'),
    'works',
  ],
  ['a path through a nested class', (c) => c.lookup('java.lang.Thread.State.NEW'), 'NEW'],
  ['a class literal', (c) => c.lookup('java.util.Map.Entry.class').invoke('isInterface'), true],
  ['a static call on a lookup', (c) => c.lookup('java.lang.Math').invoke('abs', [-2]), 2],
])('reaches %s', async (_, record, value) => {
  expect(await java.run(record)).toEqual(value);
});

test('sets static fields, and properties through setters', async () => {
  const result = await java.run((c) => {
    const settings = make(c, 'fixtures.Models.Settings');
    c.classFromString('fixtures.Models.Settings').set('level', 4);
    settings.set('enabled', true);
    c.returnVar = [settings.get('level'), settings.invoke('isEnabled')];
  });
  expect(result).toEqual([4, true]);
});

describe('results', () => {
  test.each(['0.00000001', '1.50', '1E+3', '-0.10', '1E-20000'])('the decimal %s', async (text) => {
    expect(await java.run((c) => make(c, 'java.math.BigDecimal', text))).toBe(text);
  });

  test('a Timestamp is a Date only if that loses nothing', async () => {
    const stamp = (text) => java.run((c) => call(c, 'java.sql.Timestamp', 'valueOf', text));
    expect((await stamp('2020-01-02 03:04:05.678')).getMilliseconds()).toBe(678);
    expect(classOf(await stamp('2020-01-02 03:04:05.6789'))).toBe('java.sql.Timestamp');
  });

  test('a class, and an Iterable that is no collection, are handles', async () => {
    expect(classOf(await java.run((c) => c.lookup('java.lang.Math')))).toBe('java.lang.Class');
    expect(classOf(await java.run((c) => call(c, 'java.nio.file.Path', 'of', 'a')))).toMatch(
      /Path$/,
    );
  });
});

describe('each', () => {
  const letters = (c) => call(c, 'java.util.List', 'of', 'a', 'b');

  test.each([
    ['a list', letters],
    ['an iterator', (c) => letters(c).invoke('iterator')],
    ['a stream', (c) => letters(c).invoke('stream')],
    ['an array', (c) => letters(c).invoke('toArray')],
    ['an enumeration', (c) => make(c, 'java.util.StringTokenizer', 'a b')],
  ])('walks %s', async (_, source) => {
    expect(await java.run((c) => source(c).each((s) => s.invoke('toUpperCase')))).toEqual([
      'A',
      'B',
    ]);
  });

  test("walks a map's entries", async () => {
    const result = await java.run((c) =>
      make(c, 'java.util.TreeMap', { a: 1 }).each((entry) => [
        entry.get('key'),
        entry.get('value'),
      ]),
    );
    expect(result).toEqual([['a', 1]]);
  });

  test('gives the primitives of an array or stream as primitives', async () => {
    const phase = (c) => (n) => call(c, 'fixtures.Overloaded', 'phase', n);
    const result = await java.run((c) => {
      c.returnVar = [
        make(c, 'int[]', 1).each(phase(c)),
        call(c, 'java.util.stream.IntStream', 'of', 1).each(phase(c)),
        call(c, 'java.util.List', 'of', 1).each(phase(c)),
      ];
    });
    expect(result).toEqual([['long'], ['long'], ['Integer']]);
  });
});

describe('queries', () => {
  test('names goes one dotted part further', async () => {
    const names = (prefix) => java.connection.names(prefix);
    expect(await names('')).toEqual(expect.arrayContaining(['fixtures.', 'java.', 'javax.']));
    expect(await names('java.util.Ha')).toEqual([
      'java.util.HashMap',
      'java.util.HashSet',
      'java.util.Hashtable',
    ]);
    expect(await names('java.util.con')).toEqual(['java.util.concurrent.']);
    expect(await names('java.util.Map.')).toEqual(['java.util.Map.Entry']);
    expect(await names('jdk.internal')).toEqual([]);
  });

  test('describe shows what javac sees', async () => {
    const { methods, supertypes } = await java.connection.describe('java.lang.StringBuilder');
    const named = (name) => methods.filter((method) => method.name === name);
    expect(named('compareTo').map((m) => m.parameters)).toEqual([['java.lang.StringBuilder']]);
    expect(named('reverse').map((m) => m.returns)).toEqual(['java.lang.StringBuilder']);
    expect(named('setLength')).toHaveLength(1);
    expect(supertypes).not.toContain('java.lang.AbstractStringBuilder');
    expect(supertypes.at(-1)).toBe('java.lang.Object');
    expect(await java.connection.describe('java.util.Comparator')).toMatchObject({
      kind: 'interface',
      functional: 'compare',
    });
  });

  test('describe initialises nothing', async () => {
    expect((await java.connection.describe('fixtures.Faults.Tripwire')).kind).toBe('enum');
    expect(
      await java.run((c) => call(c, 'java.lang.System', 'getProperty', 'tripwire')),
    ).toBeNull();
  });

  test('a trace has the signature, type and runs of each step', async () => {
    let steps;
    await java.run(
      (c) => make(c, 'int[]', 3).each((n) => call(c, 'java.lang.Math', 'max', n, cast('long', 1))),
      {
        trace: (traced) => {
          steps = traced;
        },
      },
    );
    expect(steps.map(({ member, type, runs }) => [member, type, runs])).toEqual(
      expect.arrayContaining([
        [null, 'int[]', 1],
        ['java.lang.Math.max(long, long)', 'long', 3],
      ]),
    );
  });
});
