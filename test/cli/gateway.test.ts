import { once } from 'node:events';
import { createServer } from 'node:http';
import { buildSync } from 'esbuild';
import { Connection, webSocketTransport } from 'farcall';
import { listen } from 'farcall/node';
import { chromium } from 'playwright-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { calls, run } from '../support/calls.js';
import { farcall, start, startFarcall } from '../support/cli.js';
import { failureOf, platforms, projectPath } from '../support/harness.js';
import { rawClient } from '../support/raw-client.js';

const token = 'the gateway token';

async function startGateway(...flags) {
  const gateway = startFarcall(['gateway', ...flags], { env: { FARCALL_TOKEN: token } });
  const { port } = await gateway.announcement();
  const url = `ws://127.0.0.1:${port}`;
  const open = (options = { token }) =>
    Connection.open(webSocketTransport(new WebSocket(url)), options);
  return { gateway, port, url, open };
}

describe.each(platforms)('to %s', (platform) => {
  const { echo, sort, sleep } = calls[platform];

  test('calls, large values and nested callbacks cross', async () => {
    await using connection = await (await startGateway(`--${platform}`)).open();
    const bytes = new Uint8Array(4_000_000).fill(7);
    expect(Buffer.compare(await run(connection, (c) => echo(c, bytes)), bytes)).toBe(0);
    const inner = [];
    await run(connection, (c) =>
      sort(c, async () => inner.push(await run(connection, (d) => echo(d, 'in')))),
    );
    expect(inner).toEqual(['in']);
  });

  test('an executor that dies ends its clients, but not the gateway', async () => {
    await using host = await listen(platform, { token });
    const { open } = await startGateway('--connect', String(host.port));
    const pending = failureOf(run(await open(), (c) => sleep(c, 1e6)));
    process.kill(host.pid, 'SIGKILL');
    expect((await pending).code).toBe('DISCONNECTED');
    await host.closed;
    expect((await failureOf(open())).message).toContain('ECONNREFUSED');
  });
});

test('strangers get nowhere, and lock nobody out', async () => {
  const { port, url, open } = await startGateway();
  expect((await failureOf(open({ token: 'a guess' }))).code).toBe('UNAUTHORIZED');
  expect((await failureOf(open({}))).code).toBe('UNAUTHORIZED');
  expect((await fetch(`http://127.0.0.1:${port}`)).status).toBe(426);

  const bulky = new WebSocket(url).on('error', () => {});
  await once(bulky, 'open');
  bulky.send(Buffer.alloc(5000), { fin: false });
  await once(bulky, 'close');

  const idle = [];
  for (let i = 0; i < 100; i++) idle.push(await rawClient(port));
  await using connection = await open();
  await Promise.all(idle.map((raw) => raw.closed));
  expect(await run(connection, (c) => calls.java.echo(c, 1))).toBe(1);
});

test("React Native's Origin, the address that it dialled, needs no flag; a page's does", async () => {
  const { port, url } = await startGateway();
  const open = (host, origin = `http://${host}`, options = { token }) =>
    Connection.open(webSocketTransport(new WebSocket(url, { origin, headers: { host } })), options);
  // The last is the computer as Android's emulator knows it. Every socket goes to our own gateway.
  for (const name of ['127.0.0.1', 'localhost', '[::1]', '10.0.2.2']) {
    await (await open(`${name}:${port}`)).close();
  }
  const own = `127.0.0.1:${port}`;
  expect((await failureOf(open(own, `http://${own}`, {}))).code).toBe('UNAUTHORIZED');

  const pages = [
    // After DNS rebinding, a page's own name leads to the gateway.
    [`rebound.example:${port}`, `http://rebound.example:${port}`],
    [`127.0.0.1.example:${port}`, `http://127.0.0.1.example:${port}`],
    [own, 'http://127.0.0.1:5173'],
    [own, 'null'],
  ];
  for (const [host, origin] of pages) {
    const socket = new WebSocket(url, { origin, headers: { host } });
    const [, { statusCode, statusMessage }] = await once(socket, 'unexpected-response');
    expect([statusCode, statusMessage]).toEqual([
      403,
      `Forbidden: the gateway refused a page from ${origin}; --origin allows one`,
    ]);
  }
  expect((await failureOf(open(own, 'null'))).message).toContain('403');
});

test('an origin cannot be a pattern', async () => {
  expect((await farcall(['gateway', '--origin', '*'])).status).toBe(2);
});

test('a page in Chromium calls Java, and a page from another origin is refused', async () => {
  // Bundling for a browser fails if `farcall` imports anything from Node.
  const entryPoints = [projectPath('dist/index.js')];
  const [bundle] = buildSync({
    entryPoints,
    bundle: true,
    globalName: 'farcall',
    write: false,
  }).outputFiles;
  const serve = async () => {
    const server = createServer((_, response) => {
      response.setHeader('Content-Type', 'text/html; charset=utf-8');
      response.end(`<script>${bundle.text}</script>`);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    return `http://127.0.0.1:${server.address().port}`;
  };
  const [ours, theirs] = [await serve(), await serve()];
  const { gateway, url } = await startGateway('--origin', ours);

  const executablePath =
    process.env.CHROMIUM ?? (await start('which', ['chromium']).ended).stdout.trim();
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-quic'],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const script = `(async () => {
    const transport = farcall.webSocketTransport(new WebSocket('${url}'));
    const java = await farcall.Connection.open(transport, { token: '${token}' });
    const c = java.context();
    c.classFromString('java.util.Optional').invoke('of', [9007199254740993n]).invoke('map', [(n) => n + 2n]).invoke('get');
    return String(await c.execute());
  })().catch((error) => error.code)`;

  await page.goto(ours);
  expect(await page.evaluate(script)).toBe('9007199254740995');
  await page.goto(theirs);
  expect(await page.evaluate(script)).toBe('HOST_UNAVAILABLE');
  await expect.poll(() => gateway.stderr).toContain(`refused a page from ${theirs}`);
});
