import { cast } from 'farcall';
import { describe, expect, test } from 'vitest';
import { useConnection } from '../support/harness.js';
import { array, call, expectFailure, send, text, useKeeper } from './support.js';

const objc = useConnection('objc');

const keep = useKeeper(objc);
const stored = (type, callback) => cast(type, keep(callback));
const transform = (callback) => stored('id (^)(id)', callback);

describe("Foundation's blocks need no signature, and are freed after the run", () => {
  test('sortedArrayUsingComparator:', async () => {
    const byLength = async (a, b) => (a.length - b.length) * 2.5;
    expect(
      await objc.run((c) =>
        array(c, ['ccc', 'a', 'bb']).invoke('sortedArrayUsingComparator:', [byLength]),
      ),
    ).toEqual(['a', 'bb', 'ccc']);
    expect(await objc.connection.stats()).toMatchObject({ callbacks: 0 });
  });

  test('returning { stop: true } sets BOOL *stop', async () => {
    const seen: unknown[] = [];
    const visit = (...args) => ({ stop: seen.push(args) === 2 });
    await objc.run((c) => array(c, ['a', 'b', 'c']).invoke('enumerateObjectsUsingBlock:', [visit]));
    expect(seen).toEqual([
      ['a', 0],
      ['b', 1],
    ]);
    const untilTwo = (n) => (n === 2 ? { stop: true, value: true } : true);
    expect(
      await objc.run((c) =>
        array(c, [1, 2, 3]).invoke('indexesOfObjectsPassingTest:', [untilTwo]).get('count'),
      ),
    ).toBe(2);
  });

  test('whatever else a void block returns is ignored', async () => {
    const seen = new Set();
    await objc.run((c) =>
      array(c, [1, 2]).invoke('enumerateObjectsUsingBlock:', [(n) => seen.add(n)]),
    );
    expect([...seen]).toEqual([1, 2]);
  });

  test('a null block is refused', () =>
    expectFailure(
      objc.run((c) => array(c, [1]).invoke('enumerateObjectsUsingBlock:', [null])),
      'BAD_ARGUMENT',
    ));
});

describe('blocks with a stated signature', () => {
  const range = (location, length) => ({ location, length });
  const rect = { origin: { x: 1, y: 2 }, size: { width: 3, height: 4 } };

  test.each([
    ['scale:', 'float (^)(signed char, float f, double, BOOL)', [-3, 1.5, 0.1, true], 0.25],
    [
      'move:',
      'NSRect (^)(NSRect, CGPoint, NSString * _Nullable why)',
      [rect, { x: 10, y: 20 }, 'far'],
      rect,
    ],
    ['weigh:', '{Load=di} (^)({Load=di}, NSRange)', [[2.5, -7], range(8, 9)], [-0.5, 3]],
    [
      'crowd:',
      'NSRange (^)(id<NSCopying>, NSRange, NSRange, NSRange, short, const char *)',
      ['a', range(1, 2), range(3, 4), range(5, 6), -7, 'é'],
      range(10, 11),
    ],
  ])('%s %s', async (selector, type, expected, result) => {
    let seen;
    const block = stored(type, (...args) => {
      seen = args;
      return result;
    });
    expect(await call(objc, 'Callers', selector, block)).toEqual(result);
    expect(seen).toEqual(expected);
  });

  test.each([
    [undefined, 'State it'],
    ['id (^)(SomeEnum)', 'SomeEnum'],
    ['id (^)(id', 'Cannot read'],
    [`id (^)(${'{Page=[4096c]}, '.repeat(8)}id)`, 'too many'],
  ])('%s is refused', (type, message) =>
    expectFailure(
      call(objc, 'Callers', 'apply:to:', type ? cast(type, () => 1) : () => 1, 1),
      'BAD_ARGUMENT',
      message,
    ),
  );

  test('errors cross both ways', async () => {
    const throwing = transform(() => {
      throw new RangeError('too far');
    });
    expect(await call(objc, 'Callers', 'catchFrom:', throwing)).toBe(
      'FCCallbackException / RangeError: too far',
    );
    await expectFailure(
      call(objc, 'Callers', 'apply:to:', throwing, 1),
      'NATIVE_EXCEPTION',
      'too far',
    );
    await expectFailure(
      call(
        objc,
        'Callers',
        'scale:',
        stored('float (^)(void)', () => 'text'),
      ),
      'BAD_ARGUMENT',
      "callback's result",
    );
  });

  test('the same function is the same block', async () => {
    const block = stored('void (^)(id)', () => {});
    expect(await call(objc, 'Callers', 'isBlock:sameAs:', block, block)).toBe(true);
  });

  test('callbacks nest 20 deep on one thread', async () => {
    const here = () => objc.run((c) => send(c, 'NSThread', 'currentThread').invoke('hash'));
    const threads = new Set([await here()]);
    const descend = transform(async (depth) => {
      threads.add(await here());
      return depth === 20
        ? []
        : [depth, ...(await call(objc, 'Callers', 'apply:to:', descend, depth + 1))];
    });
    expect(await call(objc, 'Callers', 'apply:to:', descend, 0)).toEqual([...Array(20).keys()]);
    expect(threads.size).toBe(1);
  });

  test('endless nesting ends with an error, not a crash', async () => {
    const descend = transform(() =>
      call(objc, 'Callers', 'apply:to:', descend, 0).catch((error) => error.code),
    );
    expect(await call(objc, 'Callers', 'apply:to:', descend, 0)).toBe('LIMIT_EXCEEDED');
  });

  test('a stored block is called later, from any thread, and is safe after its release', async () => {
    const heard: unknown[] = [];
    const listener = (value) => {
      heard.push(value);
    };
    const double = (value) => 2 * value;
    using callers = await call(objc, 'Callers', 'new');
    const tell = (selector, ...args) => objc.run((c) => c.use(callers).invoke(selector, args));
    await tell(
      'keepListener:transform:',
      cast('void (^)(id)', listener),
      cast('id (^)(id)', double),
    );
    await tell('fireOnThread:', 'later');
    await expect.poll(() => heard).toEqual(['later']);
    expect(await tell('transform:', 4)).toBe(8);

    for (const callback of [listener, double]) objc.connection.release(callback);
    await tell('fire:', 'unheard');
    await expectFailure(tell('transform:', 4), 'RELEASED_HANDLE');
    expect(heard).toEqual(['later']);
  });
});

describe('delegates', () => {
  test('NSXMLParser', async () => {
    const events: unknown[] = [];
    const delegate = {
      'parser:didStartElement:namespaceURI:qualifiedName:attributes:'(
        parser,
        name,
        _uri,
        _qualified,
        attributes,
      ) {
        parser.release();
        events.push([name, attributes]);
      },
      'parser:foundCharacters:'(parser, characters) {
        parser.release();
        events.push(characters);
      },
    };
    keep(delegate);
    const parsed = await objc.run((c) => {
      const parser = send(c, 'NSXMLParser', 'alloc').invoke('initWithData:', [
        text(c, '<a n="1"><b>hi</b></a>').invoke('dataUsingEncoding:', [4]),
      ]);
      parser.set('delegate', delegate);
      parser.invoke('parse');
    });
    expect([parsed, events]).toEqual([true, [['a', { n: '1' }], ['b', {}], 'hi']]);
  });

  test('a weak delegate has typed methods, and never dangles', async () => {
    const delegate = {
      'valueNamed:': (name) => `${name}!`,
      'scale:by:': (range, factor) => range.length * factor,
    };
    using callers = await call(objc, 'Callers', 'new');
    await objc.run((c) => c.use(callers).set('delegate', cast('Settings', delegate)));
    const consult = () => objc.run((c) => c.use(callers).invoke('consult'));
    expect(await consult()).toEqual(['theme!', 1.5, true]);
    objc.connection.release(delegate);
    await expectFailure(consult(), 'RELEASED_HANDLE');
  });

  test('a function is not taken for a delegate', () =>
    expectFailure(
      objc.run((c) => send(c, 'Callers', 'new').set('delegate', () => {})),
      'BAD_ARGUMENT',
      'object of functions',
    ));
});

describe('exposed objects', () => {
  test("the app's", async () => {
    await objc.run((c) =>
      send(c, 'Callers', 'expose:as:', send(c, 'UIDevice', 'currentDevice'), 'device'),
    );
    expect(await objc.run((c) => c.exposed('device').get('systemVersion'))).toBe('17.4');
    await expectFailure(
      objc.run((c) => c.exposed('devise').get('systemVersion')),
      'MEMBER_NOT_FOUND',
      'Did you mean device',
    );
    await call(objc, 'Callers', 'expose:as:', null, 'device');
    await expectFailure(
      objc.run((c) => c.exposed('device').get('systemVersion')),
      'MEMBER_NOT_FOUND',
    );
  });

  test("the client's", async () => {
    await objc.connection.expose('settings', { 'valueNamed:': async (name) => `value of ${name}` });
    expect(await call(objc, 'Callers', 'remoteValueNamed:', 'theme')).toBe('value of theme');
    await objc.connection.expose('settings', null);
    await expectFailure(
      call(objc, 'Callers', 'remoteValueNamed:', 'theme'),
      'MEMBER_NOT_FOUND',
      'No client exposes',
    );
  });
});
