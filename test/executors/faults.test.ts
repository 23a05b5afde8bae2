import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { createConnection, createServer } from 'node:net';
import { FarcallError } from 'farcall';
import { connect, listen } from 'farcall/node';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Incoming, Op, Outgoing, Tag } from '../../src/wire/protocol.js';
import { calls, run } from '../support/calls.js';
import { failureOf, platforms } from '../support/harness.js';
import { useListener } from '../support/listener.js';
import { frame, rawClient, runMessage } from '../support/raw-client.js';

async function portOf(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

/** A proxy that cuts the connection after `budget.bytes` have passed in one direction. */
function cuttingProxy(port, direction, budget) {
  return createServer((client) => {
    const executor = createConnection({ host: '127.0.0.1', port });
    const [from, to] = direction === 'request' ? [client, executor] : [executor, client];
    let left = budget.bytes;
    to.pipe(from);
    from.on('data', (chunk) => {
      if (left < 0) return;
      if (chunk.length <= left) to.write(chunk);
      else to.end(chunk.subarray(0, left), () => from.destroy());
      left -= chunk.length;
    });
    from.on('end', () => to.end());
    for (const socket of [from, to]) socket.setNoDelay().on('error', () => {});
  });
}

describe.each(platforms)('%s', (platform) => {
  const host = useListener(platform);
  const { echo, sleep, sort, setShared, getShared } = calls[platform];

  test.each(['request', 'reply'])('a %s cut at any byte fails clearly', async (direction) => {
    const budget = { bytes: 0 };
    const port = await portOf(cuttingProxy(host.port, direction, budget));
    const attempt = async () => {
      await using connection = await host.attach({ port });
      return await run(connection, (c) => echo(c, 'whole'));
    };
    for (; ; budget.bytes++) {
      const outcome = await attempt().catch((error) => error);
      if (outcome === 'whole') break;
      expect(outcome).toBeInstanceOf(FarcallError);
      expect(['HOST_UNAVAILABLE', 'DISCONNECTED']).toContain(outcome.code);
    }
    expect(budget.bytes).toBeGreaterThan(30);
  });

  test('a client that leaves inside a callback has its remaining steps skipped', async () => {
    const leaving = await host.attach();
    const error = await failureOf(
      run(leaving, (c) => {
        setShared(c, 'left', 'before');
        sort(c, () => leaving.close());
        setShared(c, 'left', 'after');
      }),
    );
    expect(error.code).toBe('DISCONNECTED');
    await run(host.bystander, (c) => sleep(c, 100));
    expect(await run(host.bystander, (c) => getShared(c, 'left'))).toBe('before');
  });

  test('a killed host settles every pending call, and every later one', async () => {
    await using doomed = await listen(platform);
    const connection = await connect({ port: doomed.port, token: doomed.token });
    const pending = [1, 2, 3].map(() => failureOf(run(connection, (c) => sleep(c, 1e6))));
    process.kill(doomed.pid, 'SIGKILL');
    const errors = [...(await Promise.all(pending)), await failureOf(connection.stats())];
    expect(errors.map((error) => error.code)).toEqual(Array(4).fill('DISCONNECTED'));
    expect(await doomed.closed).toContain('SIGKILL');
  });

  const nested = (depth) => (depth === 0 ? 1 : [Tag.list, nested(depth - 1)]);
  const boom = [Op.invoke, [Tag.class, 'NoSuchClass'], 'm'];
  test.each([
    ['a forward slot', [boom, [Op.retain, 2], boom], 'INVALID_GRAPH'],
    ['an unknown step', [boom, [99]], 'INVALID_GRAPH'],
    ['an unknown tag', [boom, [...boom, [99]]], 'INVALID_GRAPH'],
    ['an open loop', [boom, [Op.each, 0]], 'INVALID_GRAPH'],
    [
      'a slot of a closed loop',
      [boom, [Op.each, 0], [Op.collect, null], [Op.retain, 1]],
      'INVALID_GRAPH',
    ],
    ['an emitter outside a stream', [boom, [...boom, [Tag.emitter]]], 'INVALID_GRAPH'],
    ['an unknown handle', [boom, [Op.retain, [Tag.handle, 9]]], 'RELEASED_HANDLE'],
    ['nesting past the limit', [boom, [...boom, nested(129)]], 'LIMIT_EXCEEDED'],
  ])('%s runs no step, and the connection goes on', async (_, steps, code) => {
    const raw = await rawClient(host.port, host.token);
    raw.send(runMessage(1, steps));
    expect((await raw.reply()).slice(0, 3)).toEqual([Incoming.error, 1, code]);
    raw.send(runMessage(2, [], 'next'));
    expect(await raw.reply()).toEqual([Incoming.result, 2, 'next']);
  });

  const request = (...bytes) => frame(Uint8Array.of(0x97, Outgoing.run, 1, ...bytes));
  const gigabytes = [0x7f, 0xff, 0xff, 0xff];
  test.each([
    ['frame', Buffer.from(gigabytes)],
    ['graph', request(0xdd, ...gigabytes)],
    ['list', request(0x90, 0xdd, ...gigabytes, Tag.list)],
    ['string', request(0x90, 0xdb, ...gigabytes)],
    ['binary', request(0x90, 0xc6, ...gigabytes)],
  ])('a %s that claims gigabytes is refused', async (_, bytes) => {
    const raw = await rawClient(host.port, host.token);
    raw.socket.write(bytes);
    const [type, , code] = await raw.reply();
    expect([type, code]).toEqual([
      Incoming.error,
      expect.stringMatching(/LIMIT_EXCEEDED|INVALID_GRAPH/),
    ]);
  });

  describe('with a small message limit', () => {
    const small = useListener(platform, { limits: { messageBytes: 65_536 } });
    const filler = 'x'.repeat(60_000);

    test('a client that never reads is made to wait', async () => {
      const { socket } = await rawClient(small.port, small.token);
      socket.pause();
      const drains = () =>
        once(socket, 'drain', { signal: AbortSignal.timeout(1500) }).catch(() => false);
      let sent = 0;
      while (
        sent < 5000 &&
        (socket.write(frame(runMessage(++sent, [], filler))) || (await drains()))
      );
      // What it took is what the kernel's buffers hold, far from the 300 MB on offer.
      expect(sent).toBeLessThan(1000);
    });

    test('requests that pile up behind a slow one are refused', async () => {
      await using client = await small.attach();
      void run(client, (c) => sleep(c, 1e6)).catch(() => {});
      const queued = Array.from({ length: 6 }, () =>
        failureOf(run(client, (c) => echo(c, filler))),
      );
      expect((await Promise.race(queued)).code).toBe('LIMIT_EXCEEDED');
    });
  });
});

test('connecting where nothing listens says so', async () => {
  // The near end of a connection holds its port, where a closed server's could be taken meanwhile.
  const host = '127.0.0.1';
  const holder = createConnection({ host, port: await portOf(createServer()), localAddress: host });
  onTestFinished(() => void holder.destroy());
  await once(holder, 'connect');
  const port = holder.localPort;
  const error = await failureOf(connect({ port, token: 't' }));
  expect([error.code, error.message]).toEqual([
    'HOST_UNAVAILABLE',
    expect.stringContaining(`Nothing listens on 127.0.0.1:${port}`),
  ]);
});

test('connecting to a web server says that it is no executor', async () => {
  const error = await failureOf(connect({ port: await portOf(createHttpServer()), token: 't' }));
  expect([error.code, error.message]).toEqual([
    'HOST_UNAVAILABLE',
    expect.stringContaining('does not seem to be a farcall executor'),
  ]);
});
