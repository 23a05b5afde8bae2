import { cast } from 'farcall';
import { describe, expect, test } from 'vitest';
import { useConnection } from '../support/harness.js';
import { call, expectFailure, send, text } from './support.js';

const objc = useConnection('objc');
const echo = (type, value) => call(objc, 'Scalars', `echo${type}:`, value);

describe('numbers', () => {
  test.each([
    ['Char', -128, 127],
    ['UnsignedChar', 0, 255],
    ['Short', -32768, 32767],
    ['UnsignedShort', 0, 65535],
    ['Int', -(2 ** 31), 2 ** 31 - 1],
    ['UnsignedInt', 0, 2 ** 32 - 1],
    ['LongLong', -(2n ** 63n), 2n ** 63n - 1n],
    ['UnsignedLongLong', 0, 2n ** 64n - 1n],
  ])('%s holds its range and nothing beyond', async (type, least, most) => {
    for (const value of [least, 0, 1, most]) expect(await echo(type, value)).toBe(value);
    for (const value of [BigInt(least) - 1n, BigInt(most) + 1n, 1.5, -0, Number.NaN, '12', null]) {
      await expectFailure(echo(type, value), 'BAD_ARGUMENT');
    }
  });

  test('a fraction may round to a float, but nothing overflows and no integer rounds', async () => {
    expect(await echo('Float', 0.1)).toBe(Math.fround(0.1));
    for (const value of [-0, Number.NaN, -Infinity, 2 ** 24])
      expect(await echo('Float', value)).toBe(value);
    for (const value of [1e39, 1e-60, 2 ** 24 + 1])
      await expectFailure(echo('Float', value), 'BAD_ARGUMENT', 'float cannot hold');
    expect(await echo('Double', 2n ** 60n)).toBe(2 ** 60);
    await expectFailure(echo('Double', 2n ** 53n + 1n), 'BAD_ARGUMENT');
  });

  test('arguments of mixed types reach their registers and the stack', async () => {
    const mixed = [-1, 2.5, -3, 4.5, 5, 'six', -7, 8, true];
    expect(await call(objc, 'Scalars', 'a:b:c:d:e:f:g:h:i:', ...mixed)).toBe(
      '-1 2.5 -3 4.5 5 six -7 8 1',
    );
    expect(await call(objc, 'Scalars', 'sumOf:and:and:and:and:and:', -1, -2, -3, -4, -5, -6)).toBe(
      -21,
    );
  });

  test('a result keeps its C type for the next step, and in a handle', async () => {
    const boxedType = (node) => node.invoke('objCType');
    expect(await objc.run((c) => boxedType(send(c, 'Scalars', 'echoFloat:', 2)))).toBe('f');
    expect(
      await objc.run((c) => boxedType(send(c, 'Scalars', 'echoObject:', cast('double', 2)))),
    ).toBe('d');
    using range = await objc.run((c) =>
      text(c, 'call graph').invoke('rangeOfString:', ['graph']).retain(),
    );
    expect(range.className).toBe('NSRange');
    expect(
      await objc.run((c) => text(c, '0123456789').invoke('substringWithRange:', [c.use(range)])),
    ).toBe('56789');
  });

  test('a cast is checked as a parameter is', async () => {
    await expectFailure(echo('Object', cast('uint8_t', 256)), 'BAD_ARGUMENT', 'cannot hold 256');
    await expectFailure(echo('Object', cast('NSURL *', 'text')), 'BAD_ARGUMENT', 'Expected NSURL');
    await expectFailure(echo('Object', cast('NSStrng', 'text')), 'CLASS_NOT_FOUND', 'NSString');
    await expectFailure(
      echo('Object', cast('long double', 1)),
      'BAD_ARGUMENT',
      'No value can be converted',
    );
  });
});

describe('BOOL', () => {
  test("an app's BOOL is a boolean", async () => {
    for (const type of ['Flag', 'Bool']) {
      expect([await echo(type, true), await echo(type, false), await echo(type, 1)]).toEqual([
        true,
        false,
        true,
      ]);
    }
    await expectFailure(echo('Bool', 2), 'BAD_ARGUMENT');
    await expectFailure(echo('Int', true), 'BAD_ARGUMENT', 'Expected int');
  });

  test('a char is a number even when it is 0 or 1', async () => {
    const results = await objc.run((c) => {
      const one = send(c, 'NSNumber', 'numberWithInt:', 1);
      c.returnVar = [
        one.invoke('unsignedCharValue'),
        one.invoke('charValue'),
        one.invoke('boolValue'),
        one.invoke('isEqual:', [1]),
      ];
    });
    expect(results).toEqual([1, 1, true, true]);
  });

  test('a char whose name does not say so loses nothing, and a cast makes it a number', async () => {
    expect(await call(objc, 'Scalars', 'level:', 200)).toBe(200);
    expect(
      await objc.run((c) =>
        send(c, 'Scalars', 'echoObject:', cast('unsigned char', send(c, 'Scalars', 'level:', 1))),
      ),
    ).toBe(1);
  });
});

describe('structs', () => {
  const record = [
    7,
    [1, -2, 3],
    [
      [4, 0.5],
      [5, 1.5],
    ],
    2n ** 62n,
  ];

  test.each([
    ['Range', { location: 2n ** 63n - 1n, length: 0 }],
    ['Point', { x: -0, y: 2.5 }],
    ['Rect', { origin: { x: 1, y: 2 }, size: { width: 3, height: 4 } }],
    ['Pair', [-1, 0.5]],
    ['Mixed', [2.5, -3]],
    ['Vector', [[1, 2, 3.5]]],
    ['Record', record],
  ])('%s goes in and out, and from step to step', async (type, value) => {
    const selector = `echo${type}:`;
    expect(
      await objc.run((c) => send(c, 'Scalars', selector, send(c, 'Scalars', selector, value))),
    ).toEqual(value);
  });

  test('get reads a named field', async () => {
    const rect = cast('NSRect', { origin: { x: 1, y: 2 }, size: { width: 3, height: 4 } });
    expect(
      await objc.run((c) => send(c, 'Scalars', 'echoRect:', rect).get('size').get('height')),
    ).toBe(4);
  });

  test('fields land where C has them', async () => {
    expect(await call(objc, 'Scalars', 'describeRecord:', record)).toBe(`7 3 1.5 ${2n ** 62n}`);
  });

  test('a struct is boxed where an object is expected, and unboxed again', async () => {
    const range = { location: 1, length: 2 };
    expect(
      await objc.run((c) =>
        send(c, 'Scalars', 'echoRange:', send(c, 'Scalars', 'echoObject:', cast('NSRange', range))),
      ),
    ).toEqual(range);
  });

  test.each([
    ['Range', { location: 1 }, 'exactly the keys'],
    ['Range', { location: 1, length: 2, extra: 3 }, 'exactly the keys'],
    ['Range', { location: -1, length: 2 }, 'cannot hold -1'],
    ['Range', null, 'Expected NSRange'],
    ['Pair', [1], 'takes 2 values'],
    ['Vector', [[1, 2, 3, 4]], 'takes 3 values'],
  ])('%s refuses %o', (type, value, message) =>
    expectFailure(echo(type, value), 'BAD_ARGUMENT', message),
  );
});

describe('C strings, selectors and classes', () => {
  test('go in and out', async () => {
    expect(await echo('String', 'né 😀')).toBe('né 😀');
    expect(await echo('String', null)).toBe(null);
    expect(await echo('Selector', 'a:b:')).toBe('a:b:');
    expect(
      await objc.run((c) =>
        send(c, 'Scalars', 'echoClass:', c.classFromString('NSURL')).invoke('description'),
      ),
    ).toBe('NSURL');
    expect(await call(objc, 'Scalars', 'notText')).toEqual(Uint8Array.of(255, 254));
  });

  test('a NUL is not allowed to cut one short', async () => {
    await expectFailure(echo('String', 'a\0b'), 'BAD_ARGUMENT', 'NUL');
    await expectFailure(echo('Selector', 'length\0x'), 'BAD_ARGUMENT', 'NUL');
    await expectFailure(call(objc, 'NSString\0x', 'string'), 'CLASS_NOT_FOUND');
    await expectFailure(call(objc, 'NSString', 'string\0x'), 'MEMBER_NOT_FOUND');
  });

  test('a length may not pass the end of its C string', async () => {
    expect(await call(objc, 'NSString', 'stringWithCString:length:', 'abc', 2)).toBe('ab');
    await expectFailure(
      call(objc, 'NSString', 'stringWithCString:length:', 'abc', 4000),
      'BAD_ARGUMENT',
      'length',
    );
  });
});

describe('what cannot be called safely is refused before the call', () => {
  test.each(['Union', 'Bits', 'LongDouble'])('%s', (type) =>
    expectFailure(echo(type, 0), 'BAD_ARGUMENT', 'cannot be called safely'),
  );

  test.each([
    ['getCString:', [null]],
    ['getCString:maxLength:encoding:', ['', 100, 4]],
  ])('%s', (selector, args) =>
    expectFailure(
      objc.run((c) => text(c, 'abc').invoke(selector, args)),
      'BAD_ARGUMENT',
      'raw pointer',
    ),
  );

  test("an app's char * takes a string, unless it looks like a buffer", async () => {
    expect(await echo('WritableString', 'né')).toBe('né');
    await expectFailure(call(objc, 'Scalars', 'fill:upTo:', '', 99), 'BAD_ARGUMENT', 'raw pointer');
  });

  test('but an optional pointer may be null', async () => {
    const exists = (pointer) =>
      objc.run((c) =>
        send(c, 'NSFileManager', 'defaultManager').invoke('fileExistsAtPath:isDirectory:', [
          '/',
          pointer,
        ]),
      );
    expect(await exists(null)).toBe(true);
    await expectFailure(exists(1), 'BAD_ARGUMENT', 'raw pointer');
  });
});
