// Under live(), a value that crosses and comes back is of the same class, and equal to itself.
import { cast } from 'farcall';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { useNatural } from './support.js';

const text = fc.string({ unit: 'grapheme', maxLength: 6 });
const long = fc.oneof(fc.bigInt(-3n, 3n), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n));
const fraction = fc.double({ noNaN: true }).filter((it) => Math.abs(it) < 1e15 && it % 1 !== 0);
const bytes = fc.uint8Array({ maxLength: 4 });
const moment = fc.integer({ min: 0, max: 2e9 });

/** A recipe makes a native value from the root. Its name is what a counterexample shows. */
const recipes = (kinds: Record<string, [fc.Arbitrary<unknown>, CallableFunction]>) =>
  fc.oneof(
    ...Object.entries(kinds).map(([kind, [input, make]]) =>
      input.map((value) => ({ kind, value, make: (root) => make(root, value) })),
    ),
  );

describe('java', () => {
  const host = useNatural('java');
  const filled = (java, type, items) => {
    const array = java.lang.reflect.Array.newInstance(type, items.length);
    items.forEach((item, index) => {
      array[index] = item;
    });
    return array;
  };
  const few = (item) => fc.array(item, { maxLength: 3 });
  const scalar = recipes({
    string: [text, ({ java }, it) => new java.lang.String(it)],
    boolean: [fc.boolean(), ({ java }, it) => java.lang.Boolean.valueOf(it)],
    Integer: [fc.integer(), ({ java }, it) => java.lang.Integer.valueOf(it)],
    Long: [long, ({ java }, it) => java.lang.Long.valueOf(it)],
    Double: [fraction, ({ java }, it) => java.lang.Double.valueOf(it)],
    BigInteger: [fc.oneof(long, fc.bigInt()), ({ java }, it) => new java.math.BigInteger(`${it}`)],
    BigDecimal: [long, ({ java }, it) => java.math.BigDecimal.valueOf(it, 2)],
    enum: [fc.integer({ min: 1, max: 12 }), ({ java }, it) => java.time.Month.of(it)],
    Date: [moment, ({ java }, it) => new java.util.Date(it)],
    Timestamp: [moment, ({ java }, it) => new java.sql.Timestamp(it)],
    Instant: [moment, ({ java }, it) => java.time.Instant.ofEpochSecond(it, 1)],
    Class: [fc.constant(0), ({ java }) => java.lang.Thread.class],
    'byte[]': [bytes, ({ java }, it) => java.util.Arrays.copyOf(it, it.length)],
    'char[]': [text, ({ java }, it) => new java.lang.String(it).toCharArray()],
    'short[]': [few(fc.nat(99)), ({ java }, it) => filled(java, java.lang.Short.TYPE, it)],
    'boolean[]': [few(fc.boolean()), ({ java }, it) => filled(java, java.lang.Boolean.TYPE, it)],
    'long[]': [few(long), ({ java }, it) => filled(java, java.lang.Long.TYPE, it)],
    'float[]': [few(fc.nat(99)), ({ java }, it) => filled(java, java.lang.Float.TYPE, it)],
    'String[]': [few(text), ({ java }, it) => filled(java, java.lang.String, it)],
  });
  const all = (root, parts) => parts.map(({ make }) => make(root));
  const container = recipes({
    LinkedList: [few(scalar), (root, it) => new root.java.util.LinkedList(all(root, it))],
    HashSet: [few(scalar), (root, it) => new root.java.util.HashSet(all(root, it))],
    Map: [scalar, (root, it) => root.java.util.Map.of('key', it.make(root))],
    Optional: [scalar, (root, it) => root.java.util.Optional.of(it.make(root))],
    'Object[]': [few(scalar), (root, it) => new root.java.util.ArrayList(all(root, it)).toArray()],
  });

  test('through a callback, and through await', async () => {
    const root = host.live;
    const { Objects, Optional } = root.java.util;
    const property = fc.asyncProperty(fc.oneof(scalar, container), async ({ make }) => {
      const box = Optional.of(cast('java.lang.Object', make(root)));
      const ways = [
        box.map((it) => it),
        box.map(async (it) => it),
        Optional.of(cast('java.lang.Object', await box.get())),
      ];
      for (const back of ways) {
        expect(await back.get().getClass().getName()).toBe(await box.get().getClass().getName());
        expect(await Objects.deepEquals(back.get(), box.get())).toBe(true);
      }
    });
    await fc.assert(property, { seed: 12, numRuns: 150 });
    expect(host.warnings).toEqual([]);
  });

  test.each([
    ['Double', 2],
    ['Float', 1.5],
    ['Short', 2],
    ['Byte', 2],
    ['Character', 'a'],
  ])('a %s takes a cast to go back as itself', async (name, value) => {
    const type = `java.lang.${name}`;
    const box = host.live.java.util.Optional.of(cast(type, value));
    expect(await box.map((it) => cast(type, it)).equals(box)).toBe(true);
  });
});

describe('objc', () => {
  const host = useNatural('objc');
  const few = fc.array(text, { maxLength: 3 });
  const recipe = recipes({
    NSString: [text, (root, it) => root.NSString.stringWithString(it)],
    NSMutableString: [text, (root, it) => root.NSMutableString.stringWithString(it)],
    NSData: [bytes, (root, it) => root.NSData.dataWithData(it)],
    NSMutableData: [bytes, (root, it) => root.NSMutableData.dataWithData(it)],
    NSDate: [moment, (root, it) => root.NSDate.dateWithTimeIntervalSince1970(it)],
    NSDecimalNumber: [long, (root, it) => root.NSDecimalNumber.decimalNumberWithString(`${it}.5`)],
    NSNumber: [long, (root, it) => root.NSNumber.numberWithLongLong(it)],
    'NSNumber (double)': [fraction, (root, it) => root.NSNumber.numberWithDouble(it)],
    'NSNumber (BOOL)': [fc.boolean(), (root, it) => root.NSNumber.numberWithBool(it)],
    NSNull: [fc.constant(0), (root) => root.NSNull.null()],
    NSArray: [few, (root, it) => root.NSArray.arrayWithArray(it)],
    NSMutableArray: [few, (root, it) => root.NSMutableArray.arrayWithArray(it)],
    NSSet: [few, (root, it) => root.NSSet.setWithArray(it)],
    NSOrderedSet: [few, (root, it) => root.NSOrderedSet.orderedSetWithArray(it)],
    NSDictionary: [text, (root, it) => root.NSDictionary.dictionaryWithObject$forKey(it, 1)],
    NSMutableDictionary: [fc.constant(0), (root) => root.NSMutableDictionary.dictionary()],
    NSURL: [fc.nat(), (root, it) => root.NSURL.URLWithString(`file:///${it}`)],
  });

  test('through a callback, and through await', async () => {
    const root = host.live;
    const property = fc.asyncProperty(recipe, async ({ kind, make }) => {
      const value = make(root);
      const back = root.NSMutableArray.array();
      await root.NSArray.arrayWithObject(value).enumerateObjectsUsingBlock((it) => {
        back.addObject(it);
      });
      back.addObject(await value);
      // A class cluster's concrete class is its own affair. The public class is what must hold.
      const type = root[kind.split(' ')[0]];
      for (const index of [0, 1]) {
        expect(await back[index].isKindOfClass(type)).toBe(true);
        expect(await back[index].isEqual(value)).toBe(true);
      }
    });
    await fc.assert(property, { seed: 12, numRuns: 150 });
    expect(host.warnings).toEqual([]);
  });
});
