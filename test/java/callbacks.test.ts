import { cast } from 'farcall';
import { describe, expect, test } from 'vitest';
import { failureOf, useConnection } from '../support/harness.js';
import { call, deferred, make, threadName } from './support.js';

const java = useConnection('java');
const events = (c, method, ...args) => call(c, 'fixtures.Events', method, ...args);
const mapped = (c, value, fn) =>
  call(c, 'java.util.Optional', 'of', value).invoke('map', [fn]).invoke('get');
const newEvents = () => java.run((c) => make(c, 'fixtures.Events'));

describe('a function', () => {
  test('maps an Optional, sync or async', async () => {
    expect(await java.run((c) => mapped(c, 2, (n) => n * 3))).toBe(6);
    expect(await java.run((c) => mapped(c, 2, async (n) => [n]))).toEqual([2]);
  });

  test('sorts a List', async () => {
    const sorted = await java.run((c) => {
      c.returnVar = make(c, 'java.util.ArrayList', [1, 3, 2]);
      c.returnVar.invoke('sort', [(a, b) => b - a]);
    });
    expect(sorted).toEqual([3, 2, 1]);
  });

  test('answers in the generic return type, or fails', async () => {
    expect(await java.run((c) => events(c, 'supplied', () => 5))).toBe(5);
    const error = await failureOf(java.run((c) => events(c, 'supplied', () => 0.5)));
    expect(error.code).toBe('BAD_ARGUMENT');
    expect(error.message).toContain('expected java.lang.Long, but got double 0.5');
  });

  test('prefers the interface of its arity, then one that returns a value', async () => {
    const [submitted, byKey, byPair] = await java.run((c) => {
      const tie = () => call(c, 'java.util.Comparator', 'comparing', () => 0);
      c.returnVar = [
        call(c, 'java.util.concurrent.ForkJoinPool', 'commonPool')
          .invoke('submit', [() => 'value'])
          .awaited(),
        tie()
          .invoke('thenComparing', [(n) => -n])
          .invoke('compare', [1, 2]),
        tie()
          .invoke('thenComparing', [(a, b) => a * b])
          .invoke('compare', [3, 2]),
      ];
    });
    expect([submitted, byKey, byPair]).toEqual(['value', 1, 6]);
  });

  test('throws into native code', async () => {
    const error = await failureOf(
      java.run((c) =>
        mapped(c, 1, () => {
          throw new RangeError('too far');
        }),
      ),
    );
    expect(error.code).toBe('NATIVE_EXCEPTION');
    expect(error.native.message).toBe('RangeError: too far');
    expect(error.native.stack).toMatch(/Optional.map[\s\S]*callbacks.test.ts/);
  });

  test('needs a cast where the parameter is Object', async () => {
    const error = await failureOf(
      java.run((c) => make(c, 'java.util.ArrayList').invoke('add', [() => {}])),
    );
    expect(error.message).toContain("cast('java.lang.Runnable', callback)");
  });

  test('is the same object each time, so it can be removed', async () => {
    using source = await newEvents();
    const heard = [];
    const listener = (event) => void heard.push(event);
    const send = (method, arg) => java.run((c) => c.use(source).invoke(method, [arg]));
    await send('add', listener);
    await java.connection.stats({ collect: true });
    await send('fire', 1);
    expect(await send('remove', listener)).toBe(true);
    await send('fire', 2);
    expect(heard).toEqual([1]);
    const runnable = cast('Runnable', listener);
    expect(await java.run((c) => events(c, 'same', runnable, runnable))).toBe(true);
  });

  test('once released does nothing if void, and otherwise fails', async () => {
    const fn = () => expect.fail('it was released');
    const hold = (type) =>
      java.run((c) => call(c, 'java.util.Objects', 'requireNonNull', cast(type, fn)));
    using runnable = await hold('Runnable');
    using supplier = await hold('java.util.function.Supplier');
    java.connection.release(fn);
    expect(await java.run((c) => c.use(runnable).invoke('run'))).toBeNull();
    expect((await failureOf(java.run((c) => c.use(supplier).invoke('get')))).code).toBe(
      'RELEASED_HANDLE',
    );
  });
});

describe('nesting', () => {
  const countDown = (n) =>
    java.run((c) => mapped(c, n, async (m) => (m === 0 ? 0 : 1 + (await countDown(m - 1)))));

  test.each([20, 300])('%i deep', async (depth) => {
    expect(await countDown(depth)).toBe(depth);
  });

  test('runs on the thread that waits, while the own thread is blocked on it', async () => {
    const called = deferred();
    await java.run((c) => {
      const body = async () => called.resolve(await java.run(threadName));
      const thread = make(c, 'java.lang.Thread', body, 'caller');
      thread.invoke('start');
      thread.invoke('join');
    });
    expect(await called.promise).toBe('caller');
  });

  test('without end fails before a small stack does', async () => {
    const failed = deferred();
    const recurse = () =>
      java
        .run((c) => mapped(c, 0, recurse))
        .catch((error) => {
          failed.resolve(error);
          return 0;
        });
    await java.run((c) => {
      const thread = make(c, 'java.lang.Thread', null, recurse, 'small', 2 ** 19);
      thread.invoke('start');
      thread.invoke('join');
    });
    expect((await failed.promise).message).toContain('nested too deep');
  });
});

describe('an object of functions', () => {
  test('may leave out void methods', async () => {
    const items = [];
    await java.run((c) => events(c, 'play', { onItem: (...args) => items.push(args) }));
    expect(items).toEqual([['a', 1]]);
  });

  test('runs default methods natively, unless it has them', async () => {
    expect(await java.run((c) => events(c, 'label', { priority: () => 9 }))).toBe('x-y9');
    expect(await java.run((c) => events(c, 'label', { label: (parts) => parts[1] }))).toBe('y');
    expect(await java.run((c) => events(c, 'twice', () => 4))).toBe(8);
  });

  test('fails when a method that it lacks must give a value', async () => {
    const error = await failureOf(java.run((c) => events(c, 'label', { onStart() {} })));
    expect(error.message).toContain('no function for fixtures.Events.Listener.priority()');
  });

  test('may not misspell a method', async () => {
    const error = await failureOf(java.run((c) => events(c, 'play', { onStrat() {} })));
    expect(error.message).toContain('no method onStrat. Did you mean onStart?');
  });

  test('keeps equals, hashCode and toString native', async () => {
    const refuse = () => expect.fail('stays native');
    const comparator = cast('java.util.Comparator', {
      compare: refuse,
      equals: refuse,
      toString: refuse,
    });
    const result = await java.run((c) => {
      const set = make(c, 'java.util.HashSet', [comparator, comparator]);
      c.returnVar = [set.invoke('size'), set.invoke('toString')];
    });
    expect(result).toEqual([1, '[java.util.Comparator (a farcall callback)]']);
  });
});

describe('exposed objects', () => {
  test('the app offers one to the client', async () => {
    await java.run((c) => events(c, 'expose', 'names', ['a']));
    expect(await java.run((c) => c.exposed('names').invoke('size'))).toBe(1);
    expect((await failureOf(java.run((c) => c.exposed('name').invoke('size')))).message).toContain(
      'Did you mean names?',
    );
    await java.run((c) => events(c, 'unexpose', 'names'));
    expect((await failureOf(java.run((c) => c.exposed('names').invoke('size')))).code).toBe(
      'MEMBER_NOT_FOUND',
    );
  });

  test('the client offers one to the app', async () => {
    const greet = () => java.run((c) => events(c, 'greet', 'greeter', 'Ada'));
    await java.connection.expose('greeter', { greet: (name) => `Hello, ${name}`, other() {} });
    await java.connection.stats({ collect: true });
    expect(await greet()).toBe('Hello, Ada');
    await java.connection.expose('greeter', (name) => `Hi, ${name}`);
    expect(await greet()).toBe('Hi, Ada');
    await java.connection.expose('greeter', null);
    expect((await failureOf(greet())).message).toContain(
      'No client has exposed an object named greeter',
    );
  });
});
