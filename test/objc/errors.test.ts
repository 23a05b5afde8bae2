import { describe, expect, test } from 'vitest';
import { useConnection } from '../support/harness.js';
import { array, call, expectFailure, send, text } from './support.js';

const objc = useConnection('objc');
const format = (...args) => call(objc, 'NSString', 'stringWithFormat:', ...args);

describe('native failures', () => {
  test('an exception has its name, reason and stack', async () => {
    const { native } = await expectFailure(
      call(objc, 'NSException', 'raise:format:', 'Boom', '%d%% of %@', 5, 'it'),
      'NATIVE_EXCEPTION',
    );
    expect(native).toMatchObject({
      className: 'Boom',
      message: '5% of it',
      stack: expect.stringContaining('\n'),
    });
  });

  test('any thrown object is caught', async () => {
    const { native } = await expectFailure(
      call(objc, 'Faults', 'throwObject:', 'just text'),
      'NATIVE_EXCEPTION',
    );
    expect(native).toMatchObject({ className: 'NSString', message: 'just text' });
  });

  test('an object of the wrong class raises', async () => {
    await expectFailure(
      objc.run((c) => text(c, 'a').invoke('stringByAppendingString:', [5])),
      'NATIVE_EXCEPTION',
    );
    await expectFailure(
      objc.run((c) => array(c, []).invoke('addObject:', [5])),
      'MEMBER_NOT_FOUND',
    );
  });

  test('an NSError counts only when the result says so', async () => {
    expect(await call(objc, 'Faults', 'succeed:error:', true)).toBe(true);
    expect(await call(objc, 'Faults', 'succeed:error:', true, null)).toBe(true);
    expect(await call(objc, 'Faults', 'nothingAndReturnError:')).toBe(null);
    const { native } = await expectFailure(
      call(objc, 'Faults', 'succeed:error:', false),
      'NATIVE_EXCEPTION',
      'it is missing',
    );
    expect(native).toMatchObject({
      className: 'NSError',
      details: { domain: 'Faults', code: 404 },
      cause: { details: { code: 2 } },
    });
    for (const selector of ['save:', 'finishWithError:'])
      await expectFailure(call(objc, 'Faults', selector), 'NATIVE_EXCEPTION');
  });

  test('a buffer of objects is not taken for an NSError **', () =>
    expectFailure(
      objc.run((c) => array(c, [1, 2, 3]).invoke('getObjects:')),
      'BAD_ARGUMENT',
      'takes 1 argument',
    ));
});

describe('formats', () => {
  test.each([
    ['%2$@ %1$03d %2$@', [7, 'a'], 'a 007 a'],
    ['%*d|%-*d|%.*f', [4, 1, 3, 2, 2, 0.125], '   1|2  |0.12'],
    [
      '%hhd %hu %ld %llu %zu',
      [-128, 65535, -(2n ** 63n), 2n ** 64n - 1n, 3],
      `-128 65535 ${-(2n ** 63n)} ${2n ** 64n - 1n} 3`,
    ],
    ['%#x %X %o %+.1e %g', [255, 255, 8, 1500, 2], '0xff FF 10 +1.5e+03 2'],
    ['%s|%4s|%.2s|%c%C', ['né', 'é', 'abc', 'x', 'é'], 'né|   é|ab|xé'],
    ['%@ %@ %d 100%%', [null, 1.5, true], '(null) 1.5 1 100%'],
    ['%@', ['%n %s'], '%n %s'],
    [
      '%d '.repeat(20),
      Array.from({ length: 20 }, (_, i) => i),
      Array.from({ length: 20 }, (_, i) => `${i} `).join(''),
    ],
  ])('%s', async (pattern, values, expected) =>
    expect(await format(pattern, ...values)).toBe(expected),
  );

  test.each([
    ['%n', [1], 'refused'],
    ['%@ %@', ['a'], 'needs more values'],
    ['%@', ['a', 'b'], 'uses 1 of the 2'],
    ['%2$@', ['a', 'b'], 'uses 1 of the 2'],
    ['%1$@ %@', ['a', 'b'], 'cannot mix'],
    ['%d', ['a'], 'Expected int'],
    ['%d', [2 ** 31], 'cannot hold'],
    ['%d', [1.5], 'cannot hold'],
    ['%s', [1], 'Expected const char'],
    ['%999999999d', [1], 'at most'],
    ['100%', [], 'percent sign'],
    [null, [], 'Expected a format'],
  ])('%s refuses %j', (pattern, values, message) =>
    expectFailure(format(pattern, ...values), 'BAD_ARGUMENT', message),
  );

  test('the rest of the family', async () => {
    const results = await objc.run((c) => {
      const mutable = send(c, 'NSMutableString', 'stringWithFormat:', '%d', 1);
      mutable.invoke('appendFormat:', ['-%@', 'b']);
      c.returnVar = [
        mutable,
        text(c, 'a').invoke('stringByAppendingFormat:', ['%.1f', 2]),
        send(c, 'NSString', 'alloc').invoke('initWithFormat:', ['%lu', mutable.get('length')]),
        send(c, 'NSString', 'alloc').invoke('initWithFormat:locale:', ['%d', null, 4]),
        send(c, 'NSString', 'localizedStringWithFormat:', '%@', 'e'),
      ];
    });
    expect(results).toEqual(['1-b', 'a2.0', '3', '4', 'e']);
  });

  test('predicates', async () => {
    const filter = (...args) =>
      objc.run((c) =>
        array(c, ['a', 'bb', '%@']).invoke('filteredArrayUsingPredicate:', [
          send(c, 'NSPredicate', 'predicateWithFormat:', ...args),
        ]),
      );
    expect(await filter('%K > %d AND SELF != %@', 'length', 1, 'bb')).toEqual(['%@']);
    expect(await filter("SELF == '%@'")).toEqual(['%@']);
    await expectFailure(filter('SELF == %@'), 'BAD_ARGUMENT', 'needs more');
    await expectFailure(filter('%K == 1', 5), 'BAD_ARGUMENT');
  });
});

describe('lists that end with nil', () => {
  test('give their collections', async () => {
    expect(await call(objc, 'NSArray', 'arrayWithObjects:')).toEqual([]);
    expect(await call(objc, 'NSMutableArray', 'arrayWithObjects:', 1, [2], null)).toEqual([1, [2]]);
    expect(await call(objc, 'NSSet', 'setWithObjects:', 'a', 'a')).toEqual(['a']);
    expect(await call(objc, 'NSOrderedSet', 'orderedSetWithObjects:', 2, 1)).toEqual([2, 1]);
    expect(
      await call(objc, 'NSDictionary', 'dictionaryWithObjectsAndKeys:', 1, 'a', 2, 'b'),
    ).toEqual({ a: 1, b: 2 });
    expect(
      await objc.run((c) => send(c, 'NSArray', 'alloc').invoke('initWithObjects:', ['x', 'y'])),
    ).toEqual(['x', 'y']);
  });

  test('lose nothing in silence', async () => {
    await expectFailure(
      call(objc, 'NSArray', 'arrayWithObjects:', 1, null, 3),
      'BAD_ARGUMENT',
      'drop the rest',
    );
    await expectFailure(
      call(objc, 'NSDictionary', 'dictionaryWithObjectsAndKeys:', 1, 'a', 2),
      'BAD_ARGUMENT',
      'no key',
    );
  });
});

test('other variadic selectors, and those with a va_list, are refused', async () => {
  await expectFailure(
    call(objc, 'NSException', 'raise:format:arguments:', 'a', '%@', null),
    'BAD_ARGUMENT',
    'cannot be called safely',
  );
  await expectFailure(
    objc.run((c) => send(c, 'NSArchiver', 'new').invoke('encodeValuesOfObjCTypes:', ['i'])),
    'BAD_ARGUMENT',
    'variadic',
  );
  await expectFailure(
    call(objc, 'Scalars', 'logWithFormat:', '%@'),
    'BAD_ARGUMENT',
    'may be variadic',
  );
  await expectFailure(
    call(objc, 'Scalars', 'logWithFormat:', '%@', 1),
    'BAD_ARGUMENT',
    'takes 1 argument',
  );
  expect(await call(objc, 'Scalars', 'logWithFormat:', 'plain')).toBe('plain');
});
