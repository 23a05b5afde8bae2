// Values that keep their native meaning: live values, shared buffers, exceptions, elements, references.
import { cast, NativeHandle } from 'farcall';
import { describe, expect, test } from 'vitest';
import { failureOf, useConnection } from '../support/harness.js';
import { array, call, expectFailure, send, text } from './support.js';

const objc = useConnection('objc');
const live = { live: true };

describe('live values', () => {
  test.each([
    ['NSMutableString', 'stringWithString:', 'a'],
    ['NSMutableData', 'dataWithLength:', 1],
    ['NSArray', 'arrayWithArray:', [1]],
    ['NSDictionary', 'dictionaryWithDictionary:', { a: 1 }],
    ['NSSet', 'setWithArray:', [1]],
    ['NSDecimalNumber', 'decimalNumberWithString:', '1.5'],
  ])('an %s is a handle', async (name, selector, argument) => {
    using handle = await objc.run((c) => send(c, name, selector, argument), live);
    expect(handle.className).toBe(name);
  });

  test.each([
    ['NSString', 'stringWithString:', 'a', 'a'],
    ['NSData', 'dataWithData:', Uint8Array.of(1), Uint8Array.of(1)],
    ['NSNumber', 'numberWithDouble:', 1.5, 1.5],
    ['NSDate', 'dateWithTimeIntervalSince1970:', 1, new Date(1000)],
  ])('an %s is a copy', async (name, selector, argument, copy) => {
    expect(await objc.run((c) => send(c, name, selector, argument), live)).toEqual(copy);
  });

  test("the object, not its class, says whether it is mutable, as in Apple's clusters", async () => {
    const string = (isMutable) =>
      objc.run((c) => send(c, 'ClusterString', 'stringThatIsMutable:', isMutable), live);
    expect(await string(false)).toBe('xx');
    using mutable = await string(true);
    expect(mutable).toBeInstanceOf(NativeHandle);
  });

  test("a struct is data, and so is a loop's list, which holds live values", async () => {
    const [range, [word, list]] = await objc.run((c) => {
      const items = array(c, ['a', []]).each((item) => item);
      c.returnVar = [text(c, 'abc').invoke('rangeOfString:', ['bc']), items];
    }, live);
    expect([range, word, list.className]).toEqual([{ location: 1, length: 2 }, 'a', 'NSArray']);
    list.release();
  });

  test("an event's collection is a handle", async () => {
    const events = objc.connection.stream((c) => array(c, [[1]]), live);
    for await (using event of events) expect(event.className).toBe('NSArray');
    expect.assertions(1);
  });
});

describe('buffers', () => {
  const mutable = (c, bytes) => array(c, [cast('NSMutableData', bytes)]).invoke('firstObject');
  const zero = (data, location, length) =>
    data.invoke('resetBytesInRange:', [{ location, length }]);

  test('what native code writes is in the array, even if a later step fails', async () => {
    const bytes = Uint8Array.of(1, 2, 3, 4);
    const run = objc.run((c) => {
      zero(mutable(c, bytes), 1, 2);
      send(c, 'Faults', 'save:');
    });
    await expectFailure(run, 'NATIVE_EXCEPTION');
    expect([...bytes]).toEqual([1, 0, 0, 4]);
  });

  test("one array is one object, and the client's changes between calls join native code's", async () => {
    const bytes = Uint8Array.of(1, 2, 3);
    const seen = await objc.run((c) => {
      zero(mutable(c, bytes), 0, 1);
      bytes[2] = 9;
      send(c, 'NSData', 'dataWithData:', bytes);
    });
    expect([[...seen], [...bytes]]).toEqual([
      [0, 2, 9],
      [0, 2, 9],
    ]);
  });

  test.each([
    [5, [0, 2, 3]],
    [2, [0, 2, 3]],
  ])(
    'of data whose length became %i, the part that the array covers is reported',
    async (length, after) => {
      const bytes = Uint8Array.of(1, 2, 3);
      await objc.run((c) => {
        const data = mutable(c, bytes);
        zero(data, 0, 1);
        data.invoke('setLength:', [length]);
      });
      expect([...bytes]).toEqual(after);
    },
  );

  test('an array that was first used in a loop with no rounds is still known', async () => {
    const bytes = Uint8Array.of(7);
    const copy = await objc.run((c) => {
      array(c, []).each(() => mutable(c, bytes));
      send(c, 'NSData', 'dataWithData:', bytes);
    });
    expect([...copy]).toEqual([7]);
  });

  test.each([
    ['NSMutableData', [0, 7]],
    ['NSData', [0, 0]],
  ])("a callback's write to an %s leaves %j", async (name, after) => {
    const write = cast('void (^)(id)', (bytes) => void bytes.fill(7, 1));
    const result = await objc.run((c) => {
      const data = send(c, name, 'dataWithData:', new Uint8Array(2));
      array(c, [data]).invoke('enumerateObjectsUsingBlock:', [write]);
      c.returnVar = data;
    });
    expect([...result]).toEqual(after);
  });
});

describe('exceptions', () => {
  const outOfRange = (c) => array(c, []).invoke('objectAtIndex:', [1]);

  test('an error lists the supertypes', async () => {
    const { native } = await failureOf(objc.run(outOfRange));
    expect(native.className).toBe('NSRangeException');
    expect(native.supertypes[0]).toBe('NSException');
    expect(native.supertypes).toEqual(expect.arrayContaining(['NSCopying', 'NSObject']));
  });

  test('one that a callback lets through reaches the native caller as itself', async () => {
    const fails = cast('id (^)(id)', () => objc.run(outOfRange));
    expect(await call(objc, 'Callers', 'catchFrom:', fails)).toMatch(/^NSRangeException \//);
    objc.connection.release(fails.value);
  });
});

describe('elements', () => {
  test.each(['NSMutableArray', 'NSMutableOrderedSet'])(
    'an %s is read and set by index',
    async (name) => {
      const result = await objc.run((c) => {
        const items = send(c, name, 'alloc').invoke('initWithArray:', [['a', 'b']]);
        items.set(0, 'z');
        c.returnVar = [items.get(0), items.get(1)];
      });
      expect(result).toEqual(['z', 'b']);
    },
  );

  test('out of range is the native exception, and an immutable array cannot be set', async () => {
    await expectFailure(
      objc.run((c) => array(c, [1]).get(1)),
      'NATIVE_EXCEPTION',
      'NSRangeException',
    );
    await expectFailure(
      objc.run((c) => array(c, [1]).set(0, 2)),
      'MEMBER_NOT_FOUND',
    );
  });
});

describe('references', () => {
  test('a bound one takes the first arguments, and may leave out its colon', async () => {
    const copied = await objc.run((c) => {
      const list = send(c, 'NSMutableArray', 'array');
      array(c, ['a', 'b']).invoke('enumerateObjectsUsingBlock:', [list.reference('addObject')]);
      c.returnVar = list;
    });
    expect(copied).toEqual(['a', 'b']);
  });

  test('an instance method named on its class is sent to the first argument', async () => {
    const sorted = await objc.run((c) => {
      const compare = c.classFromString('NSString').reference('caseInsensitiveCompare:');
      array(c, ['b', 'C', 'a']).invoke('sortedArrayUsingComparator:', [compare]);
    });
    expect(sorted).toEqual(['a', 'b', 'C']);
  });

  test('a typo, and use as a value, are MEMBER_NOT_FOUND', async () => {
    const named = (name) => (c) => text(c, 'a').reference(name);
    await expectFailure(objc.run(named('hasPrefx')), 'MEMBER_NOT_FOUND', 'hasPrefix:');
    await expectFailure(objc.run(named('hasPrefix')), 'MEMBER_NOT_FOUND', 'is a method');
    await expectFailure(
      objc.run((c) => array(c, [named('hasPrefix')(c)])),
      'MEMBER_NOT_FOUND',
      'is a method',
    );
  });
});

describe('under deny rules', () => {
  const guarded = useConnection('objc', {
    policy: { deny: ['NSDictionary', 'NSString#uppercaseString', 'NSArray#objectAtIndex:'] },
  });
  const environment = (c) => send(c, 'NSProcessInfo', 'processInfo').get('environment');

  test("one of Foundation's collections is a handle, and cannot be walked", async () => {
    using handle = await guarded.run(environment);
    expect(handle).toBeInstanceOf(NativeHandle);
    await expectFailure(
      guarded.run((c) => environment(c).each((key) => key)),
      'DENIED',
    );
    await expectFailure(
      guarded.run((c) => environment(c).snapshot()),
      'DENIED',
    );
    expect(await guarded.run((c) => array(c, [1]))).toEqual([1]);
    expect((await guarded.connection.describe('NSArray')).name).toBe('NSArray');
  });

  test('a reference and an index are checked as the message is', async () => {
    await expectFailure(
      guarded.run((c) => c.classFromString('NSString').reference('uppercaseString')),
      'DENIED',
    );
    await expectFailure(
      guarded.run((c) => array(c, [1]).get(0)),
      'DENIED',
    );
  });
});
