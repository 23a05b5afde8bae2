// What a connection does about warnings, hooks that fail, silence and a growing executor.
import { Connection, webSocketTransport } from 'farcall';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Incoming, Outgoing, Tag } from '../../src/wire/protocol.js';
import { run } from '../support/calls.js';
import { allFeatures, openFake, turn } from '../support/fake-executor.js';
import { failureOf } from '../support/harness.js';

const invoke = (connection, args = [], options = undefined) =>
  run(connection, (c) => c.classFromString('A').invoke('m', args), options);
const fail = (message) => () => {
  throw new Error(message);
};

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test('a warning comes once for each kind, and a hook that throws fails no run', async () => {
  const [warnings, errors] = [[], []];
  const onWarning = (message) => warnings.push(message) && fail('warning hook')();
  const { executor, connection } = await openFake({
    onWarning,
    onError: (e) => errors.push(e.message),
  });
  const result = invoke(connection, [], { trace: fail('trace hook') });
  for (const kind of ['copied', 'copied', 'of a later release', 'changed']) {
    executor.reply(Incoming.notice, kind, 'Evil\x1b[2J');
  }
  executor.reply(Incoming.trace, 1, [0, 'm()', 'A', 5, 1]);
  executor.reply(Incoming.result, 1, [Tag.handle, 1, 'A']);
  expect((await result).className).toBe('A');
  await turn();
  expect(warnings).toEqual(Array(2).fill(expect.stringMatching(/live\(\).*Evil\\u001b/)));
  expect(errors).toEqual(['warning hook', 'warning hook', 'trace hook']);
});

describe("a callback's error", () => {
  async function thrownOn(ownThread) {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const warnings = [];
    const { executor, connection } = await openFake({ onWarning: (it) => warnings.push(it) });
    const result = invoke(connection, [{ handle: fail('typo') }]).catch((error) => error);
    executor.reply(Incoming.call, 1, 1, 'handle', ownThread, true);
    await turn();
    return { executor, connection, result, warnings };
  }

  test('is a warning when the call that led to it succeeds', async () => {
    const { executor, warnings } = await thrownOn(true);
    executor.reply(Incoming.result, 1, null);
    expect(warnings).toEqual([expect.stringMatching(/\(handle\) threw.*Error: typo$/)]);
  });

  test('is a warning in the end, though a call goes on for ever', async () => {
    const { warnings } = await thrownOn(false);
    expect(warnings).toEqual([]);
    vi.runAllTimers();
    expect(warnings).toHaveLength(1);
  });

  test('is no warning when a later call fails with it, however it is wrapped', async () => {
    const { executor, connection, warnings } = await thrownOn(false);
    executor.reply(Incoming.result, 1, null);
    const later = failureOf(invoke(connection));
    const native = [
      'Wrapper',
      null,
      '',
      ['CallbackException', 'Error: typo', '', null, null],
      null,
    ];
    executor.reply(Incoming.error, 2, 'NATIVE_EXCEPTION', 0, 'Wrapper', native);
    await later;
    vi.runAllTimers();
    expect(warnings).toEqual([]);
  });
});

describe('silence', () => {
  const pings = (executor) => executor.received.filter(([type]) => type === Outgoing.query);

  test('is borne for ever by default', async () => {
    vi.useFakeTimers();
    const { executor, connection } = await openFake();
    vi.advanceTimersByTime(1e7);
    expect([pings(executor), connection.internals.hasEnded]).toEqual([[], false]);
  });

  test('ends the connection after silenceTimeoutMs, and a slow call does not', async () => {
    vi.useFakeTimers();
    const { executor, connection } = await openFake({ silenceTimeoutMs: 1000 });
    const slow = failureOf(invoke(connection));
    for (let round = 0; round < 10; round++) {
      vi.advanceTimersByTime(900);
      executor.reply(Incoming.result, pings(executor).at(-1)[1], [Tag.map]);
    }
    expect(connection.internals.hasEnded).toBe(false);
    vi.advanceTimersByTime(1250);
    expect(await slow).toMatchObject({
      code: 'DISCONNECTED',
      message: expect.stringContaining('1000 ms'),
    });
  });

  test('and its end are each told once to whoever watches', async () => {
    vi.useFakeTimers();
    const { executor, connection } = await openFake();
    const told = [];
    connection.internals.watchSilence(
      1000,
      () => told.push('silent'),
      () => told.push('heard'),
    );
    vi.advanceTimersByTime(9000);
    executor.reply(Incoming.result, 1, [Tag.map]);
    vi.advanceTimersByTime(250);
    expect([told, pings(executor).length]).toEqual([['silent', 'heard'], 1]);
  });
});

describe("when the executor's memory grows", () => {
  async function afterNotice(options) {
    const { executor, connection } = await openFake(options, allFeatures);
    const fetch = (id) => {
      const result = invoke(connection);
      executor.reply(Incoming.result, id, [Tag.handle, id, 'A']);
      return result;
    };
    const stored = await fetch(1);
    await fetch(2).then(() => {});
    executor.reply(Incoming.notice, 'memory', '');
    return { executor, connection, stored, next: fetch(3) };
  }

  test.each([
    ['FinalizationRegistry', () => {}],
    ['WeakRef alone', () => vi.stubGlobal('FinalizationRegistry', undefined)],
  ])('with %s, what is unreachable is released before the next reply', async (_, setUp) => {
    setUp();
    const { executor, connection, stored, next } = await afterNotice({ collectGarbage: gc });
    await next;
    expect(executor.received.filter(([type]) => type === Outgoing.release)).toEqual([
      [Outgoing.release, 2],
    ]);
    expect(connection.internals.handles.idOf(stored)).toBe(1);
  });

  test('a reply that came before the end is still delivered', async () => {
    const { executor, next } = await afterNotice({});
    executor.receiver.closed('Gone.');
    expect((await next).className).toBe('A');
  });
});

describe('a context that waits behind natural calls', () => {
  async function waiting() {
    const { executor, connection } = await openFake();
    const made = invoke(connection);
    executor.reply(Incoming.result, 1, [Tag.handle, 1, 'A']);
    const queue = [];
    connection.internals.deferred = { flush() {}, inTurn: (send) => queue.push(send) };
    executor.received.length = 0;
    return {
      executor,
      connection,
      handle: await made,
      go: () => queue.splice(0).map((send) => send()),
    };
  }

  test('is sent as it was, and before the release of its handles', async () => {
    const { executor, connection, handle, go } = await waiting();
    const c = connection.context();
    c.use(handle).invoke('first');
    void c.execute();
    c.use(handle).invoke('later');
    handle.release();
    expect(executor.received).toEqual([]);
    go();
    expect(executor.received.map((message) => message.slice(0, 3))).toEqual([
      [Outgoing.run, 2, [[0, [Tag.handle, 1], 'first']]],
      [Outgoing.release, 1],
    ]);
  });

  test('can time out, be cancelled or be closed, and is then never sent', async () => {
    const { executor, connection, handle, go } = await waiting();
    // Were it collected, its release would be sent at a moment of the engine's choosing.
    using _held = handle;
    const abort = new AbortController();
    const cancelled = failureOf(invoke(connection, [], { signal: abort.signal }));
    abort.abort();
    expect((await cancelled).code).toBe('CANCELLED');
    expect((await failureOf(invoke(connection, [], { timeoutMs: 1 }))).code).toBe('TIMEOUT');
    const stream = connection.stream((c) => c.lookup('xs'));
    const next = stream.next();
    await stream.close();
    go();
    expect([(await next).done, executor.received]).toEqual([true, []]);
  });
});

test.each([
  [
    'did not open',
    { message: 'HTTP 403 Origin refused' },
    '',
    'did not open (HTTP 403 Origin refused)',
  ],
  ['was refused', undefined, 'Origin not allowed', 'did not open (Origin not allowed)'],
])('a WebSocket that %s says why', async (_, error, reason, message) => {
  const listeners = {};
  const socket = {
    readyState: 0,
    close() {},
    addEventListener: (type, it) => Object.assign(listeners, { [type]: it }),
  };
  const opening = failureOf(Connection.open(webSocketTransport(socket)));
  listeners.error(error);
  listeners.close({ code: 1006, reason });
  expect((await opening).message).toContain(message);
});
