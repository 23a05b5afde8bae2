import { cast } from 'farcall';
import { describe, expect, test } from 'vitest';
import { failureOf, useConnection } from '../support/harness.js';
import { call, deferred, make, threadName } from './support.js';

const java = useConnection('java');
const future = 'java.util.concurrent.CompletableFuture';
const latch = () => java.run((c) => make(c, 'java.util.concurrent.CountDownLatch', 1));
const supplied = (c, fn) => call(c, 'fixtures.Events', 'supplied', fn);

describe('lanes', () => {
  test('the own thread keeps its thread-locals, across a wait too', async () => {
    using local = await java.run((c) => make(c, 'java.lang.ThreadLocal'));
    await java.run((c) => c.use(local).invoke('set', ['mine']));
    const read = (c) => {
      call(c, future, 'supplyAsync', () => 1).awaited();
      c.use(local).invoke('get');
    };
    expect(await java.run(read)).toBe('mine');
    expect(await java.run(read, { thread: 'background' })).toBeNull();
  });

  test('main is the first thread of the process', async () => {
    expect(await java.run(threadName, { thread: 'main' })).toBe('main');
  });

  test('a background context runs while the own thread is blocked', async () => {
    using gate = await latch();
    const blocked = java.run((c) => c.use(gate).invoke('await'));
    await java.run((c) => c.use(gate).invoke('countDown'), { thread: 'background' });
    expect(await blocked).toBeNull();
  });

  test('a reply is not held back by a slow request behind it', async () => {
    using gate = await latch();
    const quick = java.run((c) => call(c, 'java.lang.Math', 'abs', -1));
    const slow = java.run((c) => c.use(gate).invoke('await'));
    expect(await quick).toBe(1);
    await java.run((c) => c.use(gate).invoke('countDown'), { thread: 'main' });
    await slow;
  });

  test('an interrupt that a context leaves does not reach the next', async () => {
    await java.run((c) => call(c, 'java.lang.Thread', 'currentThread').invoke('interrupt'));
    expect(await java.run((c) => call(c, 'java.lang.Thread', 'interrupted'))).toBe(false);
  });
});

describe('the main thread', () => {
  test('does not wait for a void callback', async () => {
    const [called, finish] = [deferred(), deferred()];
    const listener = () => {
      called.resolve();
      return finish.promise;
    };
    await java.run((c) => call(c, 'java.util.List', 'of', 1).invoke('forEach', [listener]), {
      thread: 'main',
    });
    await called.promise;
    finish.resolve();
  });

  describe('with time to wait', () => {
    const patient = useConnection('java', { mainThreadWaitMs: 100_000 });

    test("runs a callback's contexts meanwhile", async () => {
      const names = [];
      const fn = async () => {
        names.push(
          await patient.run(threadName),
          await patient.run(threadName, { thread: 'main' }),
        );
        return 1;
      };
      expect(await patient.run((c) => supplied(c, fn), { thread: 'main' })).toBe(1);
      expect(names).toEqual(['main', 'main']);
    });
  });

  test('gives up on a value that never comes', async () => {
    const never = deferred();
    const error = await failureOf(
      java.run((c) => supplied(c, () => never.promise), { thread: 'main' }),
    );
    expect(error.code).toBe('TIMEOUT');
    never.resolve(1);
  });
});

describe('futures', () => {
  test('supplyAsync is awaited mid-chain', async () => {
    const record = (c) =>
      call(c, future, 'supplyAsync', () => 'later')
        .awaited()
        .invoke('length');
    expect(await java.run(record)).toBe(5);
  });

  test.each(['connection', 'main'])('waiting does not block the %s lane', async (thread) => {
    using pending = await java.run((c) => make(c, future));
    const waiting = java.run((c) => c.use(pending).invoke('minimalCompletionStage').awaited(), {
      thread,
    });
    await java.run((c) => c.use(pending).invoke('complete', [3]), { thread });
    expect(await waiting).toBe(3);
  });

  test('a plain Future is awaited, in a loop too', async () => {
    const result = await java.run((c) =>
      call(c, 'java.util.List', 'of', 1, 2).each(() => {
        const task = make(c, 'java.util.concurrent.FutureTask', () => 'done');
        make(c, 'java.lang.Thread', task).invoke('start');
        return task.awaited();
      }),
    );
    expect(result).toEqual(['done', 'done']);
  });

  test('a failure is the thrown exception, not its wrapper', async () => {
    const failed = (c) => call(c, future, 'failedStage', make(c, 'java.io.IOException', 'lost'));
    const error = await failureOf(
      java.run((c) =>
        failed(c)
          .invoke('thenApply', [(x) => x])
          .awaited(),
      ),
    );
    expect(error).toMatchObject({ step: 3, native: { className: 'java.io.IOException' } });
  });

  test('a completion leaves out a Throwable parameter, and fails when it is set', async () => {
    const outcome = (source) =>
      java.run((c) => {
        const done = c.completion();
        source(c).invoke('whenCompleteAsync', [done]);
        done.awaited();
      });
    expect(await outcome((c) => call(c, future, 'completedFuture', 4))).toBe(4);
    const error = await failureOf(
      outcome((c) => call(c, future, 'failedFuture', make(c, 'java.lang.Error'))),
    );
    expect(error.native.className).toBe('java.lang.Error');
  });
});

describe('cancelling', () => {
  test.each([
    ['a sleep', (c) => call(c, 'java.lang.Thread', 'sleep', 1e7)],
    ['a future', (c) => make(c, future).awaited()],
    [
      'a plain Future',
      (c) =>
        make(
          c,
          'java.util.concurrent.FutureTask',
          cast('java.util.concurrent.Callable', () => 1),
        ).awaited(),
    ],
    ['a callback', (c) => supplied(c, () => new Promise(() => {}))],
  ])('ends the wait for %s, and skips the rest', async (_, wait) => {
    using progress = await java.run((c) => make(c, 'java.util.concurrent.atomic.AtomicInteger'));
    const read = (options) => java.run((c) => c.use(progress).invoke('get'), options);
    const controller = new AbortController();
    const record = (c) => {
      c.use(progress).invoke('set', [1]);
      wait(c);
      c.use(progress).invoke('set', [2]);
    };
    const running = failureOf(java.run(record, { signal: controller.signal }));
    await expect.poll(() => read({ thread: 'background' })).toBe(1);
    controller.abort();
    expect((await running).code).toBe('CANCELLED');
    expect(await read()).toBe(1);
  });

  test('a context that is still queued never runs', async () => {
    using gate = await latch();
    using other = await latch();
    const blocked = java.run((c) => c.use(gate).invoke('await'));
    const queued = java.run((c) => c.use(other).invoke('countDown'), { timeoutMs: 1 });
    expect((await failureOf(queued)).code).toBe('TIMEOUT');
    await java.run((c) => c.use(gate).invoke('countDown'), { thread: 'background' });
    await blocked;
    expect(await java.run((c) => c.use(other).invoke('getCount'))).toBe(1);
  });
});

describe('a parked context and a callback', () => {
  const newFuture = () => java.run((c) => make(c, future));
  const mapped = (c, value, fn) =>
    call(c, 'java.util.Optional', 'of', value).invoke('map', [fn]).invoke('get');

  test('the callback can wait for an earlier context', async () => {
    using pending = await newFuture();
    const parked = java.run((c) => c.use(pending).awaited().invoke('toUpperCase'));
    const waiting = java.run((c) =>
      mapped(c, 'done', async (text) => {
        await java.run((inner) => inner.use(pending).invoke('complete', [text]));
        return `${await parked}!`;
      }),
    );
    expect(await waiting).toBe('DONE!');
  });

  test('a later context is not run on top of the one that it waits for', async () => {
    using first = await newFuture();
    using second = await newFuture();
    const earlier = java.run((c) =>
      mapped(c, c.use(first).awaited(), async (n) => {
        await java.run((inner) => inner.use(second).invoke('complete', [10]));
        await java.run((inner) => call(inner, 'java.lang.Math', 'abs', 0));
        return n + 1;
      }),
    );
    const later = java.run((c) =>
      mapped(c, c.use(second).awaited(), async (n) => n + (await earlier)),
    );
    await java.run((c) => c.use(first).invoke('complete', [1]));
    expect(await later).toBe(12);
  });
});
