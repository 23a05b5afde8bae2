import { cast } from 'farcall';
import { describe, expect, test } from 'vitest';
import { useConnection } from '../support/harness.js';
import { array, call, expectFailure, send, text } from './support.js';

const objc = useConnection('objc', { mainThreadWaitMs: 50 });

async function take(stream, count = Infinity) {
  const events: unknown[] = [];
  for await (const event of stream) if (events.push(event) === count) break;
  return events;
}

const upTo = (count, from = 0) => Array.from({ length: count }, (_, i) => from + i);

/** A stream of the numbers below `count`, fired with `selector` as it subscribes. */
function numbers(selector, count, options, host = objc) {
  return host.connection.stream((c, emit) => {
    const callers = send(c, 'Callers', 'new');
    callers.invoke('keepListener:transform:', [cast('void (^)(id)', emit), null]);
    callers.invoke(selector, [count]);
    return () => {};
  }, options);
}

test('notifications that later contexts post arrive, until the loop is left', async () => {
  const post = (n) =>
    objc.run((c) =>
      send(c, 'NSNotificationCenter', 'defaultCenter').invoke(
        'postNotificationName:object:userInfo:',
        ['Saved', 'doc', { n }],
      ),
    );
  const saves = objc.connection.notifications('Saved');
  await Promise.all([post(1), post(2)]);
  expect(await take(saves, 2)).toEqual(
    [1, 2].map((n) => ({ name: 'Saved', object: 'doc', userInfo: { n } })),
  );
  await post(3);
  expect(await objc.connection.stats()).toMatchObject({ streams: 0 });
});

test('an enumerator and a collection are sources', async () => {
  expect(
    await take(
      objc.connection.stream((c) => array(c, upTo(50)).invoke('objectEnumerator'), { buffer: 4 }),
    ),
  ).toEqual(upTo(50));
  expect(await take(objc.connection.stream((c) => array(c, ['a', null])))).toEqual(['a', null]);
  await expectFailure(
    take(objc.connection.stream((c) => text(c, 'a'))),
    'BAD_ARGUMENT',
    'collection',
  );
});

test('an emitter serves as a delegate', async () => {
  const events = objc.connection.stream<{ method: string; args }>((c, emit) => {
    const parser = send(c, 'NSXMLParser', 'alloc').invoke('initWithData:', [
      text(c, '<a>hi</a>').invoke('dataUsingEncoding:', [4]),
    ]);
    parser.set('delegate', cast('NSXMLParserDelegate', emit));
    parser.invoke('parse');
    return () => {};
  });
  const seen: unknown[] = [];
  for await (const { method, args } of events) {
    args[0].release();
    if (method === 'parser:foundCharacters:') seen.push(args[1]);
    if (method === 'parserDidEndDocument:') break;
  }
  expect(seen).toEqual(['hi']);
});

test.each(['fireOnThreadTimes:', 'fireTimes:'])('block loses none, with %s', async (selector) => {
  const stream = numbers(selector, 20_000, { buffer: 64 });
  expect(await take(stream, 20_000)).toEqual(upTo(20_000));
  expect(stream.dropped).toBe(0);
});

test("a producer that blocks the connection's thread lets other contexts run", async () => {
  await using stream = numbers('fireTimes:', 100, { buffer: 2 });
  expect(await objc.run((c) => text(c, 'served'))).toBe('served');
  expect(await take(stream, 3)).toEqual([0, 1, 2]);
});

test.each([
  ['dropOldest', upTo(10, 990)],
  ['dropLatest', upTo(10)],
])('%s keeps the buffer and counts the rest', async (overflow, expected) => {
  const stream = numbers('fireTimes:', 1000, { buffer: 10, overflow });
  await stream.ready;
  expect(await take(stream, 10)).toEqual(expected);
  expect(stream.dropped).toBe(990);
});

test('the main thread does not wait long for room', async () => {
  const stream = numbers('fireTimes:', 100, { buffer: 2, thread: 'main' });
  await stream.ready;
  await expectFailure(take(stream), 'LIMIT_EXCEEDED', 'buffer is full');
});

test('the handles in dropped and unread events are freed', async () => {
  const stream = objc.connection.stream(
    (c, emit) => {
      for (let i = 0; i < 5; i++)
        send(c, 'Callers', 'tell:about:', cast('void (^)(id)', emit), send(c, 'Owned', 'new'));
      return () => {};
    },
    { buffer: 2, overflow: 'dropOldest' },
  );
  await stream.ready;
  expect(await objc.connection.stats()).toMatchObject({ handles: 2 });
  await stream.close();
  await expect.poll(() => call(objc, 'Owned', 'live')).toBe(0);
});

describe('with a small message limit', () => {
  const small = useConnection('objc', { limits: { messageBytes: 4096 } });

  test('the buffer is bounded by bytes, whatever its capacity', async () => {
    await using stream = numbers(
      'fireTimes:',
      1000,
      { buffer: 1_000_000, overflow: 'dropLatest' },
      small,
    );
    await stream.ready;
    await stream.next();
    expect(stream.dropped).toBeGreaterThan(900);
  });
});
