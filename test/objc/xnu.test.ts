// Apple's kernel cannot run here, so these use a host whose sockets behave as its source says.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect, listen } from 'farcall/node';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { filesIn } from '../../scripts/lib.mjs';
import { buildObjCHost } from '../../src/node/objc/build.js';
import { run } from '../support/calls.js';
import { projectPath } from '../support/harness.js';
import { frame, hello, rawClient, runMessage } from '../support/raw-client.js';
import { send } from './support.js';

describe.runIf(process.platform === 'linux')('on sockets like xnu’s', () => {
  let cache: string;
  beforeAll(async () => {
    cache = mkdtempSync(join(tmpdir(), 'farcall-xnu-'));
    vi.stubEnv('FARCALL_CACHE_DIR', cache);
    vi.stubEnv('CPATH', projectPath('test/fixtures/objc'));
    vi.stubEnv('FARCALL_OBJC_FLAGS', `${process.env.FARCALL_OBJC_FLAGS ?? ''} -O0 -include xnu.h`);
    await buildObjCHost();
  });
  afterAll(() => {
    vi.unstubAllEnvs();
    rmSync(cache, { recursive: true });
  });

  async function listening() {
    const host = await listen('objc');
    onTestFinished(() => host.close());
    const address = { port: host.port, token: host.token };
    const connection = await connect(address);
    return { address, xnu: (selector) => run(connection, (c) => send(c, 'Xnu', selector)) };
  }

  test('a listener that the system has ended binds its port again', async () => {
    const { address, xnu } = await listening();
    await xnu('endListener');
    await expect.poll(() => xnu('listens')).toBe(2);
    await using second = await connect(address);
    expect(second.platform).toBe('objc');
  });

  test('a client whose socket is reset at once does not end the app', async () => {
    const { address, xnu } = await listening();
    await xnu('resetNextClient');
    const raw = await rawClient(address.port);
    raw.send(hello(address.token));
    await raw.closed;
    await using second = await connect(address);
    expect([second.platform, await xnu('listens')]).toEqual(['objc', 1]);
  });

  test('the host ends with its input, while it waits to write to a client that never reads', async () => {
    // Sockets, which Node would give it, report no hang-up on Linux while they are half open.
    const host = spawn('sh', ['-c', 'cat | "$0"', await buildObjCHost()], {
      stdio: ['pipe', 'pipe', 'inherit'],
      detached: true,
    });
    onTestFinished(() => {
      if (host.exitCode === null) process.kill(-host.pid, 'SIGKILL');
      host.stdout.destroy();
    });
    host.stdout.pause();
    host.stdin.write(frame(hello(null)));
    // The reader itself answers a query, so with enough of them nobody is left to read.
    for (let id = 1; id <= 200; id++)
      host.stdin.write(frame([10, id, 'describe', [13, 'NSString']]));
    host.stdin.end(frame(runMessage(201, [])));
    expect(await once(host, 'exit')).toEqual([0, null]);
  });
});

test('the library calls nothing that the App Store wants a reason for', () => {
  const call =
    /\b([fl]?stat(at|fs|vfs)?|f?getattrlist\w*|mach_absolute_time)\(|NSUserDefaults|systemUptime/;
  const sources = filesIn('native/objc/src');
  expect(sources.length).toBeGreaterThan(100);
  expect(sources.filter((file) => call.test(readFileSync(file, 'utf8')))).toEqual([]);
});
