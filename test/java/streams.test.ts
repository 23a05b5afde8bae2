import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { failureOf, useConnection } from '../support/harness.js';
import { call, classOf, make, take } from './support.js';

const java = useConnection('java', { mainThreadWaitMs: 50 });
const newEvents = () => java.run((c) => make(c, 'fixtures.Events'));
const range = (count) => Array.from({ length: count }, (_, i) => i);

function listenTo(source, options) {
  return java.connection.stream((c, emit) => {
    c.use(source).invoke('add', [emit]);
    return () => c.use(source).invoke('remove', [emit]);
  }, options);
}

describe('from a listener', () => {
  test('a ScheduledExecutorService ticks until the loop is left', async () => {
    using timer = await java.run((c) =>
      call(c, 'java.util.concurrent.Executors', 'newScheduledThreadPool', 1),
    );
    const ticks = java.connection.stream((c, emit) => {
      c.use(timer).invoke('scheduleAtFixedRate', [emit, 0, 1, 'MILLISECONDS']);
      return () => c.use(timer).invoke('shutdown');
    });
    expect(await take(ticks, 3)).toEqual([null, null, null]);
    expect(await java.run((c) => c.use(timer).invoke('isShutdown'))).toBe(true);
  });

  test('several methods give their names', async () => {
    const stream = java.connection.stream(
      (c, emit) => void call(c, 'fixtures.Events', 'play', emit),
    );
    expect(await take(stream, 2)).toEqual([
      { method: 'onStart', args: [] },
      { method: 'onItem', args: ['a', 1] },
    ]);
  });

  test('an event is copied as it happens', async () => {
    using source = await newEvents();
    const stream = listenTo(source);
    await java.run((c) => {
      const list = make(c, 'java.util.ArrayList', [1]);
      for (const _ of range(3)) c.use(source).invoke('fire', [list]);
      list.invoke('clear');
    });
    expect(await take(stream, 3)).toEqual([[1], [1], [1]]);
  });

  test('leaving before it has subscribed leaves nothing subscribed', async () => {
    using source = await newEvents();
    await Promise.all(range(50).map(() => listenTo(source).close()));
    expect(await java.run((c) => c.use(source).invoke('count'))).toBe(0);
  });
});

describe('overflow', () => {
  test('block loses nothing, though the consumer needs the thread that produces', async () => {
    using source = await newEvents();
    const stream = listenTo(source, { buffer: 4 });
    const producing = java.run((c) => c.use(source).invoke('fireMany', [200]));
    const seen = [];
    for await (const n of stream) {
      if (seen.push(await java.run((c) => call(c, 'java.lang.Math', 'abs', n))) === 200) break;
    }
    await producing;
    expect(seen).toEqual(range(200));
  });

  test.each([
    ['dropOldest', 999],
    ['dropLatest', 3],
  ])('%s counts what it drops', async (overflow, survivor) => {
    using source = await newEvents();
    await using stream = listenTo(source, { buffer: 4, overflow });
    await java.run((c) => c.use(source).invoke('fireMany', [1000]));
    const seen = [];
    while (seen.length + stream.dropped < 1000) seen.push((await stream.next()).value);
    expect(seen).toContain(survivor);
    expect(seen.length).toBeLessThanOrEqual(12);
    expect(seen).toEqual([...seen].sort((a, b) => a - b));
  });

  test('dropped and discarded events free their handles', async () => {
    using source = await newEvents();
    const stream = listenTo(source, { buffer: 2, overflow: 'dropOldest' });
    await java.run((c) =>
      make(c, 'int[]', 100).each(() => c.use(source).invoke('fire', [make(c, 'java.lang.Object')])),
    );
    expect((await java.connection.stats()).handles).toBeLessThan(10);
    expect((await take(stream, 1)).map(classOf)).toEqual(['java.lang.Object']);
  });

  test('the main thread is not blocked for long', async () => {
    using source = await newEvents();
    const stream = listenTo(source, { buffer: 2 });
    await stream.ready;
    await java.run((c) => c.use(source).invoke('fireMany', [100]), { thread: 'main' });
    expect((await failureOf(take(stream))).code).toBe('LIMIT_EXCEEDED');
    expect(await java.run((c) => c.use(source).invoke('count'))).toBe(0);
  });
});

describe('a million events, in a heap too small to hold them', () => {
  const small = useConnection('java', { jvmArgs: ['-Xmx24m'] });

  test.each(['block', 'dropOldest', 'dropLatest'])('%s accounts for each', async (overflow) => {
    const stream = small.connection.stream(
      (c) => call(c, 'java.util.stream.IntStream', 'range', 0, 1_000_000),
      { overflow },
    );
    let [received, last, isOrdered] = [0, -1, true];
    for await (const n of stream) {
      if (received++ % 50_000 === 0) await setTimeout(20);
      isOrdered &&= n > last;
      last = n;
    }
    expect([received + stream.dropped, isOrdered]).toEqual([1_000_000, true]);
    if (overflow === 'block') expect(stream.dropped).toBe(0);
  });
});

describe('from a source', () => {
  const numbers = (c) => call(c, 'java.util.stream.IntStream', 'range', 0, 500);

  test.each([
    ['a stream', numbers],
    ['an iterator', (c) => numbers(c).invoke('iterator')],
    ['a list', (c) => numbers(c).invoke('boxed').invoke('toList')],
    ['a publisher', (c) => call(c, 'fixtures.Events', 'publisher', 500, false)],
  ])('%s is read to its end', async (_, source) => {
    expect(await take(java.connection.stream(source, { buffer: 8 }))).toEqual(range(500));
  });

  test('an endless Java stream is closed when the loop is left', async () => {
    let isClosed = false;
    const stream = java.connection.stream((c) =>
      make(c, 'java.util.Random')
        .invoke('ints')
        .invoke('onClose', [
          () => {
            isClosed = true;
          },
        ]),
    );
    expect(await take(stream, 5)).toHaveLength(5);
    await expect.poll(() => isClosed).toBe(true);
  });

  test("a publisher's subscription is cancelled when the loop is left", async () => {
    using publisher = await java.run((c) => make(c, 'java.util.concurrent.SubmissionPublisher'));
    const subscribers = () => java.run((c) => c.use(publisher).invoke('getNumberOfSubscribers'));
    const stream = java.connection.stream((c) => c.use(publisher));
    await expect.poll(subscribers).toBe(1);
    await stream.close();
    await expect.poll(subscribers).toBe(0);
  });

  test('a failure comes after the events before it', async () => {
    const stream = java.connection.stream((c) =>
      call(c, 'java.util.stream.Stream', 'of', 1, 2, 0).invoke('map', [
        (n) => n || expect.fail('zero'),
      ]),
    );
    const seen = [];
    const error = await failureOf(async () => {
      for await (const n of stream) seen.push(n);
    });
    expect([seen, error.code]).toEqual([[1, 2], 'NATIVE_EXCEPTION']);
  });

  test.each([
    [(c) => call(c, 'fixtures.Events', 'publisher', 0, true), 'NATIVE_EXCEPTION'],
    [(c) => make(c, 'java.lang.Object'), 'BAD_ARGUMENT'],
    [(c) => make(c, 'no.Such'), 'CLASS_NOT_FOUND'],
  ])('a bad source fails the loop (%#)', async (source, code) => {
    expect((await failureOf(take(java.connection.stream(source)))).code).toBe(code);
  });

  test('a source that is not returned is refused, since its loop would never end', async () => {
    const error = await failureOf(() =>
      java.connection.stream((c) => {
        call(c, 'java.util.List', 'of', 1);
      }),
    );
    expect([error.code, error.message]).toEqual([
      'BAD_ARGUMENT',
      expect.stringContaining('Return a node'),
    ]);
  });

  test('a listener needs nothing returned', async () => {
    const stream = java.connection.stream((c, emit) => {
      call(c, 'java.util.List', 'of', 1, 2).invoke('forEach', [emit]);
    });
    expect(await take(stream, 2)).toEqual([1, 2]);
  });
});
