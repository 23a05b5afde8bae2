import { cast } from 'farcall';
import { describe, expect, test } from 'vitest';
import {
  array,
  call,
  expectFailure,
  naturalRoot,
  send,
  text,
  useKeeper,
  useObjC,
} from './support.js';

const objc = useObjC();
const keep = useKeeper(objc);
const scanner = (c, string) => send(c, 'NSScanner', 'scannerWithString:', string);
const data = (c, ...bytes) => send(c, 'NSData', 'dataWithData:', Uint8Array.from(bytes));
const refused = (record, message) => expectFailure(objc.run(record), 'BAD_ARGUMENT', message);

/** What the call leaves in an out of that type. */
const written = (type, record, initial?) =>
  objc.run((c) => {
    const out = c.out(type, initial);
    record(c, out);
    return out;
  });

describe('an out', () => {
  test.each([
    ['int', (c, out) => scanner(c, '42x').invoke('scanInt:', [out]), 42],
    ['double', (c, out) => scanner(c, '2.5').invoke('scanDouble:', [out]), 2.5],
    [
      'NSString *',
      (c, out) => scanner(c, 'ab,').invoke('scanUpToString:intoString:', [',', out]),
      'ab',
    ],
    [
      'BOOL',
      (c, out) =>
        send(c, 'NSFileManager', 'defaultManager').invoke('fileExistsAtPath:isDirectory:', [
          '/',
          out,
        ]),
      true,
    ],
    [
      'NSRange',
      (c, out) =>
        send(c, 'NSAttributedString', 'alloc')
          .invoke('initWithString:', ['abc'])
          .invoke('attributesAtIndex:effectiveRange:', [1, out]),
      { location: 0, length: 3 },
    ],
    [
      'id[2]',
      (c, out) => array(c, [1, 'b', 3]).invoke('getObjects:range:', [out, [1, 2]]),
      ['b', 3],
    ],
    ['unichar[2]', (c, out) => text(c, 'né').invoke('getCharacters:', [out]), [110, 233]],
    ['uint8_t[3]', (c, out) => data(c, 1, 0, 2).invoke('getBytes:', [out]), Uint8Array.of(1, 0, 2)],
    ['float[4]', (c, out) => send(c, 'Pointers', 'getCorners:', out), [0.5, 1.5, 2.5, 3.5]],
    [
      'struct { int a; float b; }',
      (c, out) =>
        send(c, 'NSValue', 'value:withObjCType:', c.out('{?=if}', [1, 2]), '{?=if}').invoke(
          'getValue:',
          [out],
        ),
      { a: 1, b: 2 },
    ],
  ])('of %s stands for what was written', async (type, record, expected) => {
    expect(await written(type, record)).toEqual(expected);
  });

  test('starts as zero or as it is told, and keeps its value between calls', async () => {
    const twice = (c, out) => [1, 2].map(() => send(c, 'Pointers', 'increment:', out));
    expect(await written('int', twice)).toBe(2);
    expect(await written('int', twice, 40)).toBe(42);
  });

  test('is its value wherever no pointer is wanted, and each round of a loop keeps its own', async () => {
    const numbers = await objc.run((c) => {
      const out = c.out('int');
      return array(c, ['1', '22']).each((string) => {
        scanner(c, string).invoke('scanInt:', [out]);
        return [out, send(c, 'NSString', 'stringWithFormat:', '%03d', out)];
      });
    });
    expect(numbers).toEqual([
      [1, '001'],
      [22, '022'],
    ]);
  });

  test('that is an array may hold an object for a void *', async () => {
    const invoked = (c, out) => {
      const signature = text(c, 'a').invoke('methodSignatureForSelector:', ['uppercaseString']);
      const invocation = send(c, 'NSInvocation', 'invocationWithMethodSignature:', signature);
      invocation.set('selector', 'uppercaseString');
      invocation.invoke('invokeWithTarget:', ['a']);
      invocation.invoke('getReturnValue:', [out]);
    };
    expect(await written('id[1]', invoked)).toEqual(['A']);
  });

  test('may be left out by a cast of null', async () => {
    expect(await call(objc, 'Scalars', 'echoPointer:', cast('void *', null))).toBeNull();
  });

  test('takes an NSError in place of the executor', async () => {
    const code = await objc.run((c) => {
      const error = c.out('NSError *');
      send(c, 'Faults', 'save:', error);
      return error.get('code');
    });
    expect(code).toBe(404);
  });

  test.each([
    [(c) => scanner(c, '1').invoke('scanDouble:', [c.out('int')]), "takes out('double')"],
    [(c) => scanner(c, '1').invoke('scanInt:', [c.out('unsigned')]), "takes out('int')"],
    [(c) => scanner(c, '1').invoke('scanInt:', [1]), "takes out('int')"],
    [(c) => send(c, 'Pointers', 'getCorners:', c.out('float')), 'unknown size'],
    [(c) => send(c, 'Pointers', 'increment:', null), 'not known to be optional'],
    [(c) => text(c, 'abc').invoke('getCharacters:', [c.out('unichar[2]')]), 'room for 2 elements'],
    [(c) => text(c, 'abc').invoke('getCharacters:', [null]), 'room for 0 elements'],
    [(c) => array(c, [1, 2]).invoke('getObjects:', [c.out('id')]), 'room for 1 element'],
    [
      (c) => data(c, ...Array(8).fill(1)).invoke('getBytes:length:', [c.out('id[1]'), 8]),
      'raw pointer',
    ],
    [(c) => c.out('void'), 'no size'],
    [(c) => c.out('int[99999999]'), 'mebibyte'],
    [(c) => c.out('Intt'), 'Intt is not known'],
    [(c) => c.out('int', 'x'), 'Expected int'],
  ])('that does not fit is refused (%#)', refused);
});

describe('a buffer', () => {
  test('carries bytes with a zero, both ways', async () => {
    const native = await naturalRoot();
    const bytes = new Uint8Array(3);
    const stream = native.NSInputStream.inputStreamWithData(
      native.NSData.dataWithBytes$length(Uint8Array.of(1, 0, 2), 3),
    );
    stream.open();
    await stream.read$maxLength(bytes, 3);
    expect(bytes).toEqual(Uint8Array.of(1, 0, 2));
  });

  test('goes to a const uint8_t *, which is encoded as a C string', async () => {
    const sent = await objc.run((c) => {
      const stream = send(c, 'NSOutputStream', 'outputStreamToMemory');
      stream.invoke('open');
      stream.invoke('write:maxLength:', [Uint8Array.of(1, 0, 2), 3]);
      return stream.invoke('propertyForKey:', [c.lookup('NSStreamDataWrittenToMemoryStreamKey')]);
    });
    expect(sent).toEqual(Uint8Array.of(1, 0, 2));
  });

  test('may be a typed array, a list or a string, as its elements are', async () => {
    const values = Float64Array.of(2, 3, 4);
    await call(objc, 'Pointers', 'square:count:', values, 2);
    expect(values).toEqual(Float64Array.of(4, 9, 4));
    expect(await call(objc, 'NSArray', 'arrayWithObjects:count:', ['a', 1], 2)).toEqual(['a', 1]);
    expect(
      await call(objc, 'NSDictionary', 'dictionaryWithObjects:forKeys:count:', [1], ['a'], 1),
    ).toEqual({ a: 1 });
    expect(await call(objc, 'NSString', 'stringWithCharacters:length:', 'né', 2)).toBe('né');
    expect(await call(objc, 'Pointers', 'widthOf:', { top: 0, left: 2, bottom: 0, right: 3 })).toBe(
      5,
    );
  });

  test.each([
    ['an out', (c) => c.out('NSUInteger')],
    ['null', () => cast('void *', null)],
  ])('that is returned with its length is not cut at a NUL, given %s', async (_, length) => {
    const bytes = objc.run((c) => send(c, 'Pointers', 'decodeBytesWithReturnedLength:', length(c)));
    expect(await bytes).toEqual(Uint8Array.of(1, 0, 2));
  });

  const one = () => Uint8Array.of(1);
  test.each([
    [
      (c) => send(c, 'NSData', 'dataWithBytes:length:', one(), 4096),
      'room for 1 byte, but the call may use 4096',
    ],
    [(c) => send(c, 'NSData', 'dataWithBytes:length:', null, 1), 'room for 0 bytes'],
    [(c) => data(c, 1, 2).invoke('getBytes:range:', [one(), [0, 2]]), 'room for 1 byte'],
    [(c) => data(c, 1, 2).invoke('getBytes:', [one()]), 'room for 1 byte'],
    [
      (c) =>
        data(c, 1)
          .invoke('mutableCopy')
          .invoke('replaceBytesInRange:withBytes:', [[0, 9], one()]),
      'room for 1 byte',
    ],
    [(c) => text(c, 'a').invoke('getCString:maxLength:', [one(), 1]), 'may use 2'],
    [(c) => send(c, 'NSValue', 'valueWithBytes:objCType:', one(), 'd'), 'may use 8'],
    [
      (c) => send(c, 'NSValue', 'valueWithBytes:objCType:', new Uint8Array(8), '@'),
      'not plain numbers',
    ],
    [
      (c) => send(c, 'NSDictionary', 'dictionaryWithObjects:forKeys:count:', [1], ['a', 'b'], 2),
      'Argument 1',
    ],
    [
      (c) => send(c, 'Pointers', 'square:count:', Float32Array.of(1, 2), 1),
      'typed array of its elements',
    ],
    [(c) => send(c, 'Pointers', 'square:count:', [1], 1), 'typed array of its elements'],
    [(c) => send(c, 'NSData', 'dataWithBytesNoCopy:length:', one(), 1), 'outlives the call'],
    [
      (c) => send(c, 'NSOutputStream', 'outputStreamToBuffer:capacity:', one(), 1),
      'outlives the call',
    ],
  ])('that is too small, or would be kept or lost, is refused (%#)', refused);
});

describe('a pointer', () => {
  test('is a handle, which fits its own type', async () => {
    using ledger = await call(objc, 'Pointers', 'ledger');
    expect(ledger.className).toBe('struct OpaqueLedger *');
    expect(await call(objc, 'Pointers', 'balanceOf:', ledger)).toBe(7);
    await refused((c) => send(c, 'Pointers', 'increment:', ledger), 'Expected int *');
    expect(await call(objc, 'Pointers', 'balanceOf:', cast('void *', ledger))).toBe(7);
    await refused(
      (c) => send(c, 'Scalars', 'echoObject:', cast('id', ledger)),
      'does not point to an object',
    );
  });

  test('keeps alive the object that it came from', async () => {
    using bytes = await objc.run((c) => data(c, 5, 6).invoke('bytes'));
    expect(await call(objc, 'NSData', 'dataWithBytes:length:', bytes, 2)).toEqual(
      Uint8Array.of(5, 6),
    );
  });

  test('that a callback is given can be read and set until the callback returns', async () => {
    let kept;
    const delegate = keep({
      async 'adjust:'(point) {
        kept = point;
        await objc.run((c) => {
          const pointer = c.use(point);
          pointer.set('pointee', { x: pointer.get('pointee').get('y'), y: 9 });
        });
      },
    });
    expect(await call(objc, 'Handlers', 'adjustedBy:', delegate)).toEqual({ x: 2, y: 9 });
    await refused((c) => c.use(kept).get('pointee'), 'only valid until');
    kept.release();
  });
});

describe('common structs', () => {
  const insets = { top: 1, left: 2, bottom: 3, right: 4 };
  const time = { value: 3, timescale: 600, flags: 1, epoch: 0 };

  test.each([
    ['echoInsets:', insets],
    ['echoTime:', time],
  ])('%s takes names, and gives them to a live request and to get', async (selector, value) => {
    const echo = (c) => send(c, 'Pointers', selector, value);
    expect(await objc.run(echo)).toEqual(Object.values(value));
    expect(await objc.run(echo, { live: true })).toEqual(value);
    expect(await objc.run((c) => Object.keys(value).map((name) => echo(c).get(name)))).toEqual(
      Object.values(value),
    );
  });

  test('a wrong name is an error that lists the right ones', async () => {
    await refused(
      (c) => send(c, 'Pointers', 'echoInsets:', { top: 1 }),
      'top, left, bottom, right',
    );
    await refused((c) => send(c, 'Scalars', 'echoPair:', { count: 1, ratio: 2 }), 'Pass an array');
    const missing = objc.run((c) => send(c, 'Pointers', 'echoInsets:', insets).get('lfet'));
    await expectFailure(missing, 'MEMBER_NOT_FOUND', 'top, left');
  });

  test('a cast names the fields of any other', async () => {
    const pair = (value) => cast('struct Pair { int count; float ratio; }', value);
    const echoed = objc.run((c) =>
      pair(send(c, 'Scalars', 'echoPair:', pair({ ratio: 2, count: 1 }))),
    );
    expect(await echoed).toEqual({ count: 1, ratio: 2 });
  });
});

describe('under a policy', () => {
  const guarded = useObjC({ policy: { deny: ['NSTask'] } });

  test('checked memory may be passed, and an opaque pointer may go back', async () => {
    expect(await call(guarded, 'NSData', 'dataWithBytes:length:', Uint8Array.of(1), 1)).toEqual(
      Uint8Array.of(1),
    );
    expect(
      await guarded.run((c) => send(c, 'Pointers', 'balanceOf:', send(c, 'Pointers', 'ledger'))),
    ).toBe(7);
  });

  test.each([
    (c) => send(c, 'NSData', 'dataWithBytes:length:', data(c, 1).invoke('bytes'), 4096),
    (c) => send(c, 'Pointers', 'balanceOf:', cast('LedgerRef', data(c, 1).invoke('bytes'))),
    (c) => send(c, 'Pointers', 'getCorners:', c.out('float[1]')),
    (c) => c.out('long *', data(c, 1).invoke('bytes')).get('pointee'),
  ])('memory that cannot be checked is denied (%#)', (record) =>
    expectFailure(guarded.run(record), 'DENIED'),
  );
});
