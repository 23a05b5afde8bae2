import { describe, expect, test } from 'vitest';
import { failureOf } from '../support/harness.js';
import { classpath, library, running, take, the, useKotlin, withoutKotlinx } from './support.js';

const kotlin = useKotlin();
const work = (c, method, ...args) => the(c, 'Work').invoke(method, args);
const flows = (c) => the(c, 'Flows');
const untilRunning = (count) => expect.poll(() => kotlin.run(running)).toBe(count);

describe('a suspend function', () => {
  test.each([
    ['now', [1], 2],
    ['later', ['x'], 'x'],
    ['later', [], 'late'],
    ['nothing', [], null],
    ['absent', [], null],
    ['sum', [1, 2, 3], 6],
  ])('%s(%j) gives %j, with awaited() or without', async (method, args, expected) => {
    expect(await kotlin.run((c) => work(c, method, ...args))).toBe(expected);
    expect(await kotlin.run((c) => work(c, method, ...args).awaited())).toBe(expected);
  });

  test('feeds later steps, in a loop too', async () => {
    const lengths = await kotlin.run((c) =>
      c
        .newJavaObjectFromConstructor('java.util.ArrayList', [['a', 'bc']])
        .each((item) => work(c, 'later', item).invoke('length')),
    );
    expect(lengths).toEqual([1, 2]);
  });

  test.each([0, 1])('throws after a delay of %i', async (pause) => {
    expect(
      await failureOf(kotlin.run((c) => work(c, 'fail', pause).invoke('toString'))),
    ).toMatchObject({
      code: 'NATIVE_EXCEPTION',
      step: 0,
      native: { className: 'java.lang.IllegalStateException', message: `failed after ${pause}` },
    });
  });

  test('really leaves its thread in withContext', async () => {
    const [first, inside] = await kotlin.run((c) => work(c, 'threads'));
    expect(inside).toMatch(/^DefaultDispatcher/);
    expect(first).not.toBe(inside);
  });

  test('holds no thread while it waits', async () => {
    (await kotlin.run((c) => work(c, 'closeGate'))).release();
    const threads = () =>
      kotlin.run((c) => c.classFromString('java.lang.Thread').invoke('activeCount'));
    const before = await threads();
    const waiting = Array.from({ length: 100 }, () => kotlin.run((c) => work(c, 'pass')));
    await untilRunning(100);
    expect(await threads()).toBeLessThan(before + 20);
    await kotlin.run((c) => work(c, 'openGate', 'open'));
    expect(await Promise.all(waiting)).toEqual(Array(100).fill('open'));
  });

  test('is cancelled with its request', async () => {
    const controller = new AbortController();
    const failure = failureOf(kotlin.run((c) => work(c, 'forever'), { signal: controller.signal }));
    await untilRunning(1);
    controller.abort();
    expect((await failure).code).toBe('CANCELLED');
    await untilRunning(0);
  });
});

describe('without kotlinx.coroutines', () => {
  const bare = useKotlin({ classpath: withoutKotlinx });

  test('a function still suspends and resumes', async () => {
    expect(await bare.run((c) => the(c, 'PlainKt').invoke('echo', ['hi']))).toBe('hi');
  });

  test('an object that names one of its classes is still called and copied', async () => {
    const results = await bare.run((c) => {
      const download = the(c, 'Download');
      c.returnVar = [download.invoke('start', ['a.zip']), download.get('INSTANCE').snapshot()];
    });
    expect(results).toEqual(['started a.zip', { file: 'a.zip' }]);
  });
});

describe('with a Dispatchers.Main', () => {
  const swing = useKotlin({
    classpath: [...classpath, library('kotlinx-coroutines-swing')],
    jvmArgs: ['-Djava.awt.headless=true'],
  });
  const threads = () => swing.run((c) => work(c, 'threads'));

  test('a function that begins on that thread goes on there, and no other does', async () => {
    let onMain;
    // A request made within a callback runs on the callback's thread.
    const callback = () => {
      onMain = threads();
    };
    await swing.run((c) =>
      c.classFromString('javax.swing.SwingUtilities').invoke('invokeAndWait', [callback]),
    );
    const isMain = (name) => name.startsWith('AWT-EventQueue');
    expect((await onMain).map(isMain)).toEqual([true, false, true]);
    expect((await threads()).map(isMain)).toEqual([false, false, false]);
    await swing.connection.release(callback);
  });
});

describe('awaited()', () => {
  test('waits for a Deferred', async () => {
    using gate = await kotlin.run((c) => work(c, 'closeGate'));
    const outcome = kotlin.run((c) => c.use(gate).awaited());
    await kotlin.run((c) => work(c, 'openGate', 'done'));
    expect(await outcome).toBe('done');
  });

  test("throws a Deferred's exception", async () => {
    const error = await failureOf(kotlin.run((c) => work(c, 'broken').awaited()));
    expect(error.native.className).toBe('java.lang.ArithmeticException');
  });

  test("still refuses an ordinary function's result", async () => {
    const error = await failureOf(kotlin.run((c) => the(c, 'Registry').invoke('twice').awaited()));
    expect(error.code).toBe('BAD_ARGUMENT');
  });
});

describe('a Flow', () => {
  const stream = (method, args = [], options = {}) =>
    kotlin.connection.stream((c) => flows(c).invoke(method, args), options);
  const property = (name) => kotlin.connection.stream((c) => flows(c).get(name));
  const emitted = () => kotlin.run((c) => flows(c).get('emitted'));

  test('ends when it does', async () => {
    expect(await take(stream('count', [0]))).toEqual([]);
    expect(await take(stream('squares'))).toEqual([1, 4, 9]);
  });

  test('fails after the items before the failure', async () => {
    const failing = stream('failing');
    expect(await failing.next()).toEqual({ done: false, value: null });
    expect((await failureOf(failing.next())).native.message).toBe('dried up');
  });

  test.each([
    ['stalled', []],
    ['count', [2 ** 31 - 1]],
  ])('%s is cancelled natively on leaving the loop', async (method, args) => {
    for await (const _ of stream(method, args, { buffer: 2 })) {
      expect(await kotlin.run(running)).toBe(1);
      break;
    }
    await untilRunning(0);
  });

  test('is held back by a full buffer, and loses nothing', async () => {
    const numbers = stream('count', [500], { buffer: 2 });
    expect((await numbers.next()).value).toBe(1);
    expect(await emitted()).toBeLessThan(20);
    expect(await take(numbers)).toEqual(Array.from({ length: 499 }, (_, i) => i + 2));
  });

  test.each([
    ['dropOldest', 300, true],
    ['dropLatest', 400, false],
  ])('with %s runs to its end unread', async (overflow, last, keepsLast) => {
    const numbers = stream('count', [last], { buffer: 2, overflow });
    await expect.poll(emitted).toBe(last);
    const kept = await take(numbers);
    expect([kept.length + numbers.dropped, kept.includes(last)]).toEqual([last, keepsLast]);
  });

  test('a StateFlow gives its value, then its changes', async () => {
    await using states = property('state');
    expect((await states.next()).value).toBe('first');
    await kotlin.run((c) => flows(c).get('state').set('value', 'second'));
    expect((await states.next()).value).toBe('second');
  });

  test('a SharedFlow is subscribed once ready, and unsubscribed after', async () => {
    const subscribers = () =>
      kotlin.run((c) => flows(c).get('shared').get('subscriptionCount').get('value'));
    const events = property('shared');
    await events.ready;
    await kotlin.run((c) => [1, 2, 3].map((n) => flows(c).get('shared').invoke('emit', [n])));
    expect(await take(events, 3)).toEqual([1, 2, 3]);
    await expect.poll(subscribers).toBe(0);
  });
});
