import { cast } from 'farcall';
import { launch } from 'farcall/node';
import { describe, expect, onTestFinished, test } from 'vitest';
import { fixtures, useConnection } from '../support/harness.js';
import { call, expectFailure, send, text, useKeeper } from './support.js';

// The default wait of 2 seconds could run out on a busy machine.
const objc = useConnection('objc', { mainThreadWaitMs: 120_000 });
const keep = useKeeper(objc);
const transform = (callback) => cast('id (^)(id)', keep(callback));

describe('completions', () => {
  const load = (value) =>
    objc.run((c) => {
      const done = c.completion();
      send(c, 'Callers', 'load:completion:', value, cast('void (^)(id, NSError *)', done));
      done.awaited().invoke('uppercaseString');
    });

  test('the first call settles it, and the chain goes on', async () => {
    expect(await load('loaded')).toBe('LOADED');
    expect((await expectFailure(load(null), 'NATIVE_EXCEPTION')).native?.details).toEqual({
      domain: 'Loader',
      code: 7,
    });
  });

  test('a callback can wait for an earlier context that is parked', async () => {
    using operation = await objc.run((c) => send(c, 'NSOperation', 'new'));
    const parked = objc.run((c) => {
      const done = c.completion();
      c.use(operation).invoke('setCompletionBlock:', [done]);
      done.awaited();
      text(c, 'done');
    });
    const waiter = transform(async () => {
      await objc.run((c) => c.use(operation).invoke('start'));
      return `${await parked}!`;
    });
    expect(await objc.run((c) => send(c, 'Callers', 'apply:to:', waiter, 1))).toBe('done!');
  });

  test('waiting blocks no other context, and can be cancelled', async () => {
    const controller = new AbortController();
    const waiting = objc.run((c) => c.completion().awaited(), { signal: controller.signal });
    expect(await objc.run((c) => text(c, 'meanwhile'))).toBe('meanwhile');
    controller.abort();
    await expectFailure(waiting, 'CANCELLED');
  });
});

describe('threads', () => {
  const threadValue = (c) => send(c, 'NSThread', 'currentThread').get('threadDictionary');

  test("the connection's thread keeps its dictionary, and the lanes are different threads", async () => {
    await objc.run((c) => threadValue(c).invoke('setObject:forKey:', ['kept', 'key']));
    const look = (thread) =>
      objc.run(
        (c) => {
          c.returnVar = [
            threadValue(c).invoke('objectForKey:', ['key']),
            send(c, 'NSThread', 'isMainThread'),
          ];
        },
        { thread },
      );
    expect(await Promise.all(['connection', 'main', 'background'].map(look))).toEqual([
      ['kept', false],
      [null, true],
      [null, false],
    ]);
  });

  test('a timer that is scheduled on the main thread fires', async () => {
    const fired = await objc.run(
      (c) => {
        const done = c.completion();
        send(c, 'NSTimer', 'scheduledTimerWithTimeInterval:repeats:block:', 0.01, false, done);
        done.awaited();
        send(c, 'NSThread', 'isMainThread');
      },
      { thread: 'main' },
    );
    expect(fired).toBe(true);
  });

  test('the main thread runs the contexts of a callback that it waits for', async () => {
    const onMain = transform(() => call(objc, 'NSThread', 'isMainThread'));
    expect(
      await objc.run((c) => send(c, 'Callers', 'apply:to:', onMain, 1), { thread: 'main' }),
    ).toBe(true);
  });

  test('the main thread waits for a bounded time, and never for a void callback', async () => {
    const impatient = await launch('objc', { ...fixtures.objc, mainThreadWaitMs: 50 });
    onTestFinished(() => impatient.close());
    const never = () => new Promise(() => {});
    const onMain = (selector, type) => {
      const c = impatient.context();
      send(c, 'Callers', selector, cast(type, never), 1);
      return c.execute({ thread: 'main' });
    };
    expect(await onMain('tell:about:', 'void (^)(id)')).toBe(null);
    await expectFailure(onMain('apply:to:', 'id (^)(id)'), 'TIMEOUT', '50 ms');
  });

  test('cancelling ends the wait for a callback, and skips the remaining steps', async () => {
    using log = await objc.run((c) => send(c, 'NSMutableArray', 'array').retain());
    const controller = new AbortController();
    const stuck = transform(() => {
      controller.abort();
      return new Promise(() => {});
    });
    const cancelled = objc.run(
      (c) => {
        send(c, 'Callers', 'catchFrom:', stuck);
        c.use(log).invoke('addObject:', [1]);
      },
      { signal: controller.signal },
    );
    await expectFailure(cancelled, 'CANCELLED');
    expect(await objc.run((c) => c.use(log).get('count'))).toBe(0);
  });
});
