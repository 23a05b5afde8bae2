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

describe('models', () => {
  const address = { city: 'Oslo', position: { x: 1, y: 2 } };
  const person = { name: 'Ada', age: 36, active: true, address, friends: [], identifier: 'p1' };
  const fill = (json, name = 'Person') =>
    objc.run((c) => {
      c.returnVar = c.newNativeObjectFromJSON(json, name).snapshot();
    });

  test('fill and snapshot go through nested models, read-only properties and superclasses', async () => {
    expect(await fill(person)).toEqual(person);
    expect(await fill({ ...person, salary: 1.5 }, 'Employee')).toEqual({ ...person, salary: 1.5 });
  });

  test('a system class with no recorded properties is read through its accessors', async () => {
    expect(await fill({ year: 2031, day: 2 }, 'NSDateComponents')).toMatchObject({
      year: 2031,
      day: 2,
    });
  });

  test('filled properties have their declared classes', async () => {
    const results = await objc.run((c) => {
      const ada = c.newNativeObjectFromJSON(person, 'Person');
      ada
        .get('friends')
        .invoke('addObject:', [c.newNativeObjectFromJSON({ name: 'Bo' }, 'Person')]);
      c.returnVar = [ada.get('address').get('city'), ada.snapshot()];
    });
    expect(results).toMatchObject(['Oslo', { friends: [{ name: 'Bo', address: null }] }]);
  });

  test.each([
    [{ nmae: 'x' }, 'MEMBER_NOT_FOUND', /Person.nmae: .*Did you mean name/],
    [{ address: { town: 'x' } }, 'MEMBER_NOT_FOUND', 'Address.town'],
    [{ age: 70000 }, 'BAD_ARGUMENT', /Person.age: .*cannot hold 70000/],
    [{ name: 5 }, 'BAD_ARGUMENT', 'Expected NSString'],
    [{ address: 'x' }, 'BAD_ARGUMENT', 'Expected Address'],
    [{ isa: 1 }, 'MEMBER_NOT_FOUND', 'isa'],
  ])('%o is refused', (json, code, message) => expectFailure(fill(json), code, message));

  test('get and set use the accessors', async () => {
    const results = await objc.run((c) => {
      const ada = c.newNativeObjectFromJSON(person, 'Person');
      ada.set('active', false);
      ada.get('address').set('position', { x: 5, y: 6 });
      c.returnVar = [
        ada.get('active'),
        ada.get('age'),
        ada.get('address').get('position'),
        c.classFromString('UIDevice').get('currentDevice').get('systemVersion'),
      ];
    });
    expect(results).toEqual([false, 36, { x: 5, y: 6 }, '17.4']);
    await expectFailure(
      objc.run((c) => send(c, 'Person', 'new').set('identifier', 'x')),
      'MEMBER_NOT_FOUND',
      'read-only',
    );
    await expectFailure(
      objc.run((c) => send(c, 'Person', 'new').get('adress')),
      'MEMBER_NOT_FOUND',
      'Did you mean address',
    );
    await expectFailure(
      objc.run((c) => send(c, 'NSMutableArray', 'new').get('removeAllObjects')),
      'MEMBER_NOT_FOUND',
      'returns nothing',
    );
  });

  test('a snapshot of a cycle ends at the depth limit', async () => {
    using ada = await objc.run((c) => {
      c.returnVar = c.newNativeObjectFromJSON(person, 'Person');
    });
    await objc.run((c) => c.use(ada).get('friends').invoke('addObject:', [ada]));
    await expectFailure(
      objc.run((c) => c.use(ada).snapshot()),
      'LIMIT_EXCEEDED',
    );
    await objc.run((c) => c.use(ada).set('friends', null));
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

describe('names', () => {
  const lookup = (name) => objc.run((c) => c.lookup(name));

  test('a lookup gives a class or a string constant', async () => {
    expect(await lookup('PersonDidMoveNotification')).toBe('PersonDidMove');
    expect(await lookup('NSFileSize')).toBe('NSFileSize');
    expect(await objc.run((c) => c.lookup('NSString').invoke('stringWithString:', ['a']))).toBe(
      'a',
    );
  });

  test.each([
    'malloc',
    'environ',
    'stdout',
    'PersonLimit',
    'PersonOfTheYear',
    'NSUTF8StringEncoding',
  ])('%s is no string constant', (name) => expectFailure(lookup(name), 'CLASS_NOT_FOUND'));

  test.each([
    ['NSMutableArary', 'new', 'CLASS_NOT_FOUND', 'Did you mean NSMutableArray?'],
    ['NSString', 'stringWithString', 'MEMBER_NOT_FOUND', 'stringWithString:'],
    ['NSString', 'uppercaseString', 'MEMBER_NOT_FOUND', 'It is an instance method'],
    ['NSProcessInfo', 'procesinfo', 'MEMBER_NOT_FOUND', 'Did you mean processInfo?'],
  ])('%s %s says what is near', (name, selector, code, message) =>
    expectFailure(call(objc, name, selector), code, message),
  );

  test('names and describe wake no class', async () => {
    expect(await objc.connection.names('Sleep')).toEqual(['Sleeper', 'SleeperWatch']);
    const { supertypes, methods } = await objc.connection.describe('Sleeper');
    expect(supertypes).toEqual(['NSObject']);
    expect(methods).toContainEqual({
      name: 'snore:',
      static: true,
      abstract: false,
      parameters: ['NSRange'],
      variadic: false,
      returns: 'int',
    });
    expect(methods.map((method) => method.name)).not.toContain('release');
    expect(await call(objc, 'SleeperWatch', 'isAwake')).toBe(false);
  });

  test('describe tells the classes of results where it can', async () => {
    expect((await objc.connection.describe('Person')).fields).toContainEqual({
      name: 'address',
      static: false,
      final: false,
      type: 'Address',
    });
    const { methods } = await objc.connection.describe('NSString');
    expect(methods.find((method) => method.name === 'stringWithFormat:')).toMatchObject({
      variadic: true,
      returns: 'NSString',
    });
  });

  test("every public class of Foundation can be woken from the connection's thread", async () => {
    const names = (await objc.connection.names('NS')).filter(
      (name) => name !== 'NSAutoreleasePool',
    );
    expect(names).toContain('NSXMLParser');
    for (const name of names) await objc.run((c) => send(c, name, 'class') && text(c, 'awake'));
  });

  test('a trace shows the methods chosen and where it failed', async () => {
    let steps;
    const trace = (entries) => {
      steps = entries;
    };
    await expectFailure(
      objc.run((c) => array(c, []).invoke('objectAtIndex:', [1]), { trace }),
      'NATIVE_EXCEPTION',
    );
    expect(steps).toMatchObject([
      { member: 'id +[NSArray arrayWithArray:(id)]', type: 'NSArray' },
      { member: 'id -[NSArray objectAtIndex:(NSUInteger)]', type: null },
    ]);
  });
});
