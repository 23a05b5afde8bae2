import { cast } from 'farcall';
import { describe, expect, test } from 'vitest';
import { useConnection } from '../support/harness.js';
import { array, call, expectFailure, send, text } from './support.js';

const objc = useConnection('objc');
const echo = (value) => call(objc, 'Scalars', 'echoObject:', value);

describe('values', () => {
  test.each(['', 'a\0b', '\ufeffa', '\ufeff', '\ufffeab', 'é\uffff😀', '\ufeff'.repeat(300)])(
    'the string %j survives',
    async (value) => {
      expect(await echo(value)).toBe(value);
      expect(await objc.run((c) => send(c, 'Scalars', 'echoObject:', value).invoke('length'))).toBe(
        value.length,
      );
    },
  );

  test.runIf(process.platform === 'linux')(
    'an unpaired surrogate fails the step that uses it',
    async () => {
      const twoSteps = objc.run((c) => text(c, 'a').invoke('stringByAppendingString:', ['\ud800']));
      expect((await expectFailure(twoSteps, 'BAD_ARGUMENT', 'unpaired surrogate')).step).toBe(1);
    },
  );

  test('numbers, dates and nulls keep apart', async () => {
    const dates = [0, 1, -1, 1_700_000_000_123, 8.64e15, -8.64e15].map((time) => new Date(time));
    const values = [
      true,
      1,
      false,
      0,
      -0,
      Number.NaN,
      2n ** 64n - 1n,
      -(2n ** 63n),
      null,
      ...dates,
    ];
    expect(await echo(values)).toEqual(values);
    expect(await call(objc, 'NSDate', 'dateWithTimeIntervalSince1970:', 1.001)).toEqual(
      new Date(1001),
    );
    await expectFailure(echo(2n ** 64n), 'BAD_ARGUMENT', '64 bits');
  });

  test.each([
    ['100000000000000000000', '100000000000000000000'],
    ['-1.25e-9', '-0.00000000125'],
    ['0.0', '0'],
  ])('the decimal %s is exact and plain', async (literal, plain) => {
    expect(await echo(cast('NSDecimalNumber', literal))).toBe(plain);
  });

  test('a decimal is never rounded', async () => {
    await expectFailure(
      echo(cast('NSDecimalNumber', `1.${'1'.repeat(60)}`)),
      'BAD_ARGUMENT',
      'exactly',
    );
    await expectFailure(
      call(objc, 'NSDecimalNumber', 'decimalNumberWithString:', '1'.repeat(60)),
      'BAD_ARGUMENT',
      'exactly',
    );
    await expectFailure(
      call(objc, 'NSDecimalNumber', 'decimalNumberWithString:', '1e200'),
      'BAD_ARGUMENT',
      'exactly',
    );
    await expectFailure(
      call(objc, 'Scalars', 'echoDouble:', cast('NSDecimalNumber', '0.1')),
      'BAD_ARGUMENT',
    );
  });

  test('keys that NSDictionary takes for one are refused', async () => {
    for (const other of [true, 1n, cast('double', 1)]) {
      await expectFailure(
        echo(
          new Map<unknown, string>([
            [1, 'a'],
            [other, 'b'],
          ]),
        ),
        'BAD_ARGUMENT',
        'apart',
      );
    }
    const keys = new Map<unknown, unknown>([
      [1, null],
      ['1', 2],
      [null, 3],
    ]);
    expect(await echo(keys)).toEqual(keys);
  });

  test('sets come back as arrays', async () => {
    expect(await echo(cast('NSOrderedSet', [3, 1, 2]))).toEqual([3, 1, 2]);
    expect((await echo(cast('NSSet', [2, 1]))).sort()).toEqual([1, 2]);
    expect(await echo(cast('NSCountedSet', [1, 1]))).toEqual([1, 1]);
    await expectFailure(echo(cast('NSSet', [1, 1])), 'BAD_ARGUMENT', 'equal elements');
  });

  test('a collection that contains itself ends at the depth limit', async () => {
    using list = await objc.run((c) => send(c, 'NSMutableArray', 'array').retain());
    await expectFailure(
      objc.run((c) => c.use(list).invoke('addObject:', [list]) && c.use(list).invoke('self')),
      'LIMIT_EXCEEDED',
      'contains itself',
    );
    await objc.run((c) => c.use(list).invoke('removeAllObjects'));
  });

  test('a handle has the public name of its class', async () => {
    const handles = await objc.run((c) => {
      c.returnVar = [
        text(c, 'a').retain(),
        array(c, [1]).retain(),
        send(c, 'NSTimeZone', 'timeZoneForSecondsFromGMT:', 0),
        send(c, 'NSObject', 'new'),
      ];
    });
    expect(handles.map((handle) => handle.className)).toEqual([
      'NSString',
      'NSArray',
      'NSTimeZone',
      'NSObject',
    ]);
    for (const handle of handles) handle.release();
  });
});

describe('receivers', () => {
  test('a proxy and a forwarding target take the messages of what they stand for', async () => {
    const proxy = (c) => send(c, 'Forwarder', 'forwarderTo:', 'call graph');
    expect(await objc.run((c) => proxy(c).invoke('rangeOfString:', ['graph']))).toEqual({
      location: 5,
      length: 5,
    });
    expect(await objc.run((c) => proxy(c).get('length'))).toBe(10);
    expect(await objc.run((c) => send(c, 'Redirector', 'new').invoke('uppercaseString'))).toBe(
      'REDIRECTED',
    );
    await expectFailure(
      objc.run((c) => proxy(c).invoke('nothing')),
      'MEMBER_NOT_FOUND',
    );
    await expectFailure(
      objc.run((c) => proxy(c).invoke('stringByAppendingFormat:', ['%@'])),
      'BAD_ARGUMENT',
      'variadic',
    );
  });

  test('each visits collections, enumerators and nil', async () => {
    const results = await objc.run((c) => {
      const words = array(c, ['a', 'bb']);
      const sources = [
        words,
        words.invoke('reverseObjectEnumerator'),
        send(c, 'Scalars', 'echoObject:', null),
      ];
      c.returnVar = sources.map((source) => source.each((word) => word.get('length')));
    });
    expect(results).toEqual([[1, 2], [2, 1], []]);
    await expectFailure(
      objc.run((c) => text(c, 'a').each((x) => x)),
      'BAD_ARGUMENT',
      'collection',
    );
  });

  test('a protocol is given by name', async () => {
    expect(await objc.run((c) => text(c, 'a').invoke('conformsToProtocol:', ['NSCopying']))).toBe(
      true,
    );
    await expectFailure(
      objc.run((c) => text(c, 'a').invoke('conformsToProtocol:', [1])),
      'BAD_ARGUMENT',
    );
  });
});
