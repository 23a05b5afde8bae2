import { readFileSync } from 'node:fs';
import { connect, launch, listen } from 'farcall/node';
import { describe, expect, test } from 'vitest';
import { Incoming, Outgoing, Tag } from '../../src/wire/protocol.js';
import { calls, run } from '../support/calls.js';
import { start } from '../support/cli.js';
import { failureOf, platforms } from '../support/harness.js';
import { useListener } from '../support/listener.js';
import { frame, hello, rawClient, runMessage } from '../support/raw-client.js';

/** The local addresses on which a process listens. */
async function listeningAddresses(pid) {
  const { stdout } = await start('ss', ['--listening', '--tcp', '--numeric', '--processes']).ended;
  const lines = stdout.split('\n').filter((line) => line.includes(`pid=${pid},`));
  return lines.map((line) => line.split(/\s+/)[3].replace(/^\[::ffff:(.*)\]/, '$1'));
}

describe.each(platforms)('%s', (platform) => {
  const host = useListener(platform);
  const { echo, newObject, sort } = calls[platform];

  test('listens on loopback only, with a random token that is not an argument', async () => {
    expect(await listeningAddresses(host.pid)).toEqual([`127.0.0.1:${host.port}`]);
    expect(host.token).toMatch(/^[\w-]{32}$/);
    expect(readFileSync(`/proc/${host.pid}/cmdline`, 'utf8')).not.toContain(host.token);
  });

  test('a launched host does not listen at all', async () => {
    await using connection = await launch(platform);
    expect(await listeningAddresses(await run(connection, calls[platform].pid))).toEqual([]);
  });

  test('listening more widely comes with a warning', async () => {
    let output = '';
    const onOutput = (text) => {
      output += text;
    };
    await using _wide = await listen(platform, { bind: '0.0.0.0', onOutput });
    await expect.poll(() => output).toContain('not encrypted');
  });

  test('a port in use is reported', async () => {
    const error = await failureOf(listen(platform, { port: host.port, onOutput() {} }));
    expect([error.code, error.message]).toEqual([
      'HOST_UNAVAILABLE',
      expect.stringMatching(/in use/i),
    ]);
  });

  test.each([
    ['no', () => undefined],
    ['an empty', () => ''],
    ['a wrong', () => 'x'.repeat(32)],
    ['a shortened', () => host.token.slice(0, -1)],
    ['a lengthened', () => `${host.token}\0`],
  ])('%s token is refused', async (_, token) => {
    const error = await failureOf(connect({ port: host.port, token: token() }));
    expect(error.code).toBe('UNAUTHORIZED');
    expect(error.message).not.toContain(host.token);
  });

  test('another version is refused', async () => {
    const raw = await rawClient(host.port);
    raw.send(hello(host.token, 99));
    expect((await raw.reply()).slice(0, 3)).toEqual([Incoming.error, 0, 'VERSION_MISMATCH']);
    await raw.closed;
  });

  test.each([
    ['a request in place of the hello', () => frame(runMessage(1, []))],
    [
      'a request behind a wrong hello',
      () => Buffer.concat([frame(hello('no')), frame(runMessage(1, []))]),
    ],
    ['a hello over 4 KiB', () => Buffer.from([0, 0, 0x10, 1])],
    ['a length that claims gigabytes', () => Buffer.from([255, 255, 255, 255])],
  ])('%s ends with one error', async (_, bytes) => {
    const raw = await rawClient(host.port);
    raw.socket.write(bytes());
    expect((await raw.reply()).slice(0, 2)).toEqual([Incoming.error, 0]);
    await raw.closed;
  });

  test('an HTTP request is told what this port is', async () => {
    const raw = await rawClient(host.port);
    raw.socket.write('GET / HTTP/1.1\r\nHost: localhost\r\n\r\n');
    await raw.closed;
    expect(raw.text || (await raw.reply())[4]).toMatch(/farcall/i);
  });

  test('idle strangers neither lock a client out nor stay', async () => {
    const strangers = [];
    for (let i = 0; i < 200; i++) strangers.push(await rawClient(host.port));
    const dripping = strangers.at(-1).socket;
    dripping.write(Buffer.from([0, 0, 0x0f, 0]));
    const timer = setInterval(() => dripping.write('x'), 500);
    await using client = await host.attach();
    expect(await run(client, (c) => echo(c, 1))).toBe(1);
    await Promise.all(strangers.map((raw) => raw.closed)).finally(() => clearInterval(timer));
  });

  test('clients are served side by side', async () => {
    await using waiting = await host.attach();
    let seen;
    await run(waiting, (c) =>
      sort(c, async () => {
        seen = await run(host.bystander, (other) => echo(other, 'meanwhile'));
        return 0;
      }),
    );
    expect(seen).toBe('meanwhile');
  });

  test("a client cannot use or release another's handle", async () => {
    await using owner = await host.attach();
    const handle = await run(owner, newObject);
    const raw = await rawClient(host.port, host.token);
    raw.send([Outgoing.release, handle.id]);
    raw.send(runMessage(1, [], [Tag.handle, handle.id]));
    expect((await raw.reply()).slice(0, 3)).toEqual([Incoming.error, 1, 'RELEASED_HANDLE']);
    expect((await owner.stats()).handles).toBe(1);
    handle.release();
  });
});
