// The client against an executor that misbehaves, or whose timing a test must control.
import { Connection, FarcallError } from 'farcall';
import fc from 'fast-check';
import { pack } from 'msgpackr';
import { describe, expect, test } from 'vitest';
import { FrameReader } from '../../src/wire/frames.js';
import { Incoming, Outgoing, Tag } from '../../src/wire/protocol.js';
import { seeded } from '../support/arbitraries.js';
import { allFeatures, FakeExecutor, openFake, welcome } from '../support/fake-executor.js';
import { failureOf } from '../support/harness.js';

const invoke = (connection, args = [], options = undefined) => {
  const c = connection.context();
  c.classFromString('A').invoke('m', args);
  return c.execute(options);
};

describe('the handshake', () => {
  test.each([
    [[Incoming.welcome, 2], 'VERSION_MISMATCH'],
    [[Incoming.error, 0, 'UNAUTHORIZED', null, 'no', null], 'UNAUTHORIZED'],
    [[Incoming.result, 1, null], 'HOST_UNAVAILABLE'],
    [welcome.with(2, 'cobol'), 'HOST_UNAVAILABLE'],
    [welcome.with(3, 'x'.repeat(5000)), 'HOST_UNAVAILABLE'],
  ])('case %# fails, and closes the transport', async (reply, code) => {
    const executor = new FakeExecutor();
    const opening = Connection.open(executor);
    executor.reply(...reply);
    expect((await failureOf(opening)).code).toBe(code);
    expect(executor.closes).toBe(1);
  });

  test('gives up on silence', async () => {
    const error = await failureOf(Connection.open(new FakeExecutor(), { handshakeTimeoutMs: 1 }));
    expect(error.message).toContain('did not answer');
  });

  test('settles on the lower of each limit', async () => {
    const { connection } = await openFake({ limits: { depth: 5, steps: 2e6 } });
    expect(connection.limits).toEqual({ messageBytes: 2 ** 26, depth: 5, steps: 1e6 });
  });
});

test('replies may come in any order', async () => {
  const { executor, connection } = await openFake();
  const results = Promise.all([invoke(connection), invoke(connection)]);
  executor.reply(Incoming.result, 2, 'second');
  executor.reply(Incoming.result, 1, 'first');
  expect(await results).toEqual(['first', 'second']);
});

test('a late reply has its handles freed', async () => {
  const { executor, connection } = await openFake();
  expect((await failureOf(invoke(connection, [], { timeoutMs: 0 }))).code).toBe('TIMEOUT');
  expect(executor.last).toEqual([Outgoing.cancel, 1]);
  executor.reply(Incoming.result, 1, [Tag.list, [Tag.map, 'k', [Tag.handle, 7, 'A']]]);
  expect(executor.last).toEqual([Outgoing.release, 7]);
});

test('a signal that has already aborted sends nothing', async () => {
  const { executor, connection } = await openFake();
  const error = await failureOf(invoke(connection, [], { signal: AbortSignal.abort('why') }));
  expect([error.code, error.cause, executor.received.length]).toEqual(['CANCELLED', 'why', 1]);
});

test('a callback that is on its way again outlives a FORGET', async () => {
  const { executor, connection } = await openFake();
  const answer = () => 42;
  const call = async (id) => {
    executor.reply(Incoming.call, id, 1, null, true, false);
    await expect.poll(() => executor.last[1]).toBe(id);
    return executor.last[0];
  };
  void invoke(connection, [answer]);
  void invoke(connection, [answer]);
  executor.reply(Incoming.forget, 1, 1);
  expect(await call(8)).toBe(Outgoing.return);
  executor.reply(Incoming.forget, 1, 1);
  expect(await call(9)).toBe(Outgoing.throw);
});

test('an error in a callback that nobody waits for goes to onError', async () => {
  const errors = [];
  const { executor, connection } = await openFake({ onError: (error) => errors.push(error) });
  void invoke(connection, [() => Promise.reject('unheard')]);
  executor.reply(Incoming.call, 0, 1, null, false, true);
  await expect.poll(() => errors).toEqual(['unheard']);
});

test.each([
  [[Tag.map, 1, [Tag.handle, 3, 'A'], 1n, 'b'], 'Two keys of a map both become 1'],
  [[Tag.list, [Tag.handle, 3, 'A'], [Tag.date, 9e15]], 'outside the range'],
])('a result that JavaScript cannot hold fails, and leaks nothing', async (value, message) => {
  const { executor, connection } = await openFake();
  const result = invoke(connection);
  executor.reply(Incoming.result, 1, value);
  expect((await failureOf(result)).message).toContain(message);
  expect(executor.last).toEqual([Outgoing.release, 3]);
});

test.each([
  ['a count that claims gigabytes', [0xdd, 0xff, 0xff, 0xff, 0xff]],
  ['a length that claims gigabytes', [0x93, 17, 1, 0xc6, 0xff, 0xff, 0xff, 0xff]],
  ['endless nesting', [0x93, 17, 1, ...Array(200_000).fill(0x91), 0]],
  ['a MessagePack map as a value', [0x93, 17, 1, 0x80]],
  ['an unknown tag', [0x93, 17, 1, 0x91, 99]],
  ['nothing', []],
])('%s ends the connection', async (_, bytes) => {
  const { executor, connection } = await openFake();
  const result = invoke(connection);
  executor.receiver.message(Uint8Array.from(bytes));
  expect((await failureOf(result)).code).toBe('DISCONNECTED');
  expect((await connection.closed).message).toContain("broke farcall's protocol");
});

test('whatever is done to a reply, its request settles with a value or a FarcallError', async () => {
  const bytes = Buffer.alloc(8);
  const replies = [
    [Incoming.result, 1, [Tag.map, 'k', [Tag.list, 1.5, 2n ** 60n, bytes, [Tag.handle, 1, 'A']]]],
    [Incoming.result, 1, [Tag.list, [Tag.utf16, bytes], [Tag.date, 5], [Tag.Float64Array, bytes]]],
    [Incoming.error, 1, 'DENIED', 0, 'no', ['A', 'm', '', ['B', null, '', null, null], [Tag.map]]],
    [Incoming.call, 1, 1, null, true, false, [Tag.bigInteger, '123']],
    [Incoming.trace, 1, [0, 'm()', 'int', 5, 1]],
    [Incoming.error, 1, 'DENIED', 0, '', ['A', '', '', null, null, ['B'], [Tag.handle, 1, 'A', 1]]],
    [
      Incoming.result,
      1,
      [Tag.list, [Tag.long, 5], [Tag.cast, 'char[]', [Tag.list, 'a']], [Tag.handle, 1, 'A', 1, 1]],
    ],
    [Incoming.call, 1, 1, null, true, false, bytes, [Tag.Int32Array, bytes]],
    [
      Incoming.written,
      1,
      [0, 1, bytes],
      [1, 0, [Tag.list, [Tag.shared, 2]]],
      [2, 0, [Tag.map, 'k', 1]],
    ],
    [Incoming.type, 2, 'A', 'B'],
    [Incoming.notice, 'copied', 'A'],
    [Incoming.kept, 1, null, [Tag.handle, 1, 'A', 1]],
  ];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...replies), edits, async (reply, changes) => {
      const { executor, connection } = await openFake(
        { onError() {}, onWarning() {} },
        allFeatures,
      );
      const c = connection.context();
      c.classFromString('A').invoke('m', [() => 1, new Uint8Array(9), [{ k: 0 }]]);
      c.graph.natural = { live: true, thrown: true, wrap: (handle) => handle };
      c.graph.keep = { slots: [0], receive() {} };
      const outcome = c.execute({ trace() {} }).catch((error) => {
        expect(error).toBeInstanceOf(FarcallError);
      });
      const message = Uint8Array.from(pack(reply));
      for (const [at, byte] of changes) message[at % message.length] = byte;
      executor.reply(Incoming.type, 1, 'A');
      executor.receiver.message(message);
      executor.reply(Incoming.result, 1, null);
      await connection.close();
      await outcome;
    }),
    seeded(Number(process.env.FARCALL_FUZZ_RUNS ?? 5000)),
  );
}, 0);

test('frames come out whole however the stream is cut', () => {
  const messages = fc.array(fc.uint8Array({ maxLength: 40 }));
  fc.assert(
    fc.property(messages, fc.infiniteStream(fc.integer({ min: 1, max: 60 })), (sent, sizes) => {
      const stream = Uint8Array.from(sent.flatMap((bytes) => [0, 0, 0, bytes.length, ...bytes]));
      const received = [];
      const reader = new FrameReader({ maxMessageBytes: 40, message: (m) => received.push(m) });
      for (let start = 0; start < stream.length; ) {
        const end = start + sizes.next().value;
        reader.push(stream.slice(start, end));
        start = end;
      }
      expect([received, reader.isPartial]).toEqual([sent, false]);
    }),
    seeded(300),
  );
});

test.each([
  [{ timeout: 5 }, 'option timeout is unknown'],
  [{ timeoutMs: -1 }, 'option timeoutMs must be milliseconds from 0'],
  [{ timeoutMs: 2 ** 31 }, 'or Infinity, not 2147483648'],
  [{ thread: 'ui' }, "must be one of 'connection', 'main', 'background', not \"ui\""],
  [{ timeoutMs: Object.create(null) }, 'or Infinity, not an object'],
  [{ thread: [Object.create(null)] }, "'background', not an array"],
  [{ signal: new AbortController() }, 'must be an AbortSignal'],
])('execute(%j) is refused', async (options, message) => {
  const { connection } = await openFake();
  expect((await failureOf(invoke(connection, [], options))).message).toContain(message);
});
