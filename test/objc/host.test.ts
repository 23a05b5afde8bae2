import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cast, ObjCContext } from 'farcall';
import { connect, launch, listen } from 'farcall/node';
import { pack } from 'msgpackr';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { buildObjCHost, checkObjCToolchain } from '../../src/node/objc/build.js';
import { fixtures } from '../support/harness.js';
import { expectFailure, send } from './support.js';

afterEach(() => {
  vi.unstubAllEnvs();
});

function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), 'farcall "cache" $x '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

describe('building', () => {
  test('first builds that race each give a host that runs, and leave one file', async () => {
    const cache = scratch();
    vi.stubEnv('FARCALL_CACHE_DIR', cache);
    vi.stubEnv('FARCALL_OBJC_FLAGS', '-O0');
    // A second copy of the module shares nothing with the first, as another process would not.
    const other = await import('../../src/node/objc/build.js?copy');
    const hosts = await Promise.all([buildObjCHost(), other.buildObjCHost()]);
    expect(hosts).toEqual(
      readdirSync(cache).flatMap((name) => [join(cache, name), join(cache, name)]),
    );
    await using objc = await launch('objc');
    expect(objc.platform).toBe('objc');
  });

  test('a missing toolchain names the command that installs it', async () => {
    vi.stubEnv('FARCALL_CACHE_DIR', scratch());
    vi.stubEnv('PATH', '');
    expect(await checkObjCToolchain()).toMatchObject({ fix: expect.stringContaining('install') });
    await expectFailure(
      launch('objc'),
      'HOST_UNAVAILABLE',
      /apt-get install clang|xcode-select --install/,
    );
  });

  test("a build that fails shows the compiler's words, and caches nothing", async () => {
    const cache = scratch();
    vi.stubEnv('FARCALL_CACHE_DIR', cache);
    vi.stubEnv('FARCALL_OBJC_FLAGS', '--no-such-flag');
    await expectFailure(buildObjCHost(), 'HOST_UNAVAILABLE', 'no-such-flag');
    expect(readdirSync(cache)).toEqual([]);
  });

  test('a cache that cannot be written says how to choose another', async () => {
    const file = join(scratch(), 'file');
    writeFileSync(file, '');
    vi.stubEnv('FARCALL_CACHE_DIR', file);
    await expectFailure(buildObjCHost(), 'HOST_UNAVAILABLE', 'FARCALL_CACHE_DIR');
  });
});

describe('the process', () => {
  test.each([
    [['--nonsense'], 2, 'unknown argument'],
    [['--max-depth'], 2, 'needs a value'],
    [['--listen', '70000'], 2, 'whole number'],
    [['--listen', '0'], 2, 'FARCALL_TOKEN'],
    [['--deny', '-[NSTask launch]'], 2, 'is not a rule'],
    [['--library', 'missing.so'], 1, 'cannot load the library missing.so'],
  ])('%j exits with %i', async (args, status, message) => {
    const result = spawnSync(await buildObjCHost(), args, {
      encoding: 'utf8',
      env: { ...process.env, FARCALL_TOKEN: '' },
    });
    expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
  });

  test('ends with its input, even when native code is stuck', async () => {
    const host = spawn(await buildObjCHost(), ['--library', ...fixtures.objc.libraries], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    onTestFinished(() => void host.kill('SIGKILL'));
    const write = (message) => {
      const body = pack(message);
      host.stdin.write(Buffer.concat([Buffer.of(0, 0, 0, body.length), body]));
    };
    write([0, 1, null, 1 << 20, 16]);
    await once(host.stdout, 'data');
    // The first reply shows that both have arrived, and that the second has the thread.
    host.stdin.cork();
    write([1, 1, [], null, 0, 0, false]);
    write([1, 2, [[0, [13, 'Faults'], 'neverReturn']], null, 0, 0, false]);
    host.stdin.uncork();
    await once(host.stdout, 'data');
    host.stdin.end();
    expect(await once(host, 'exit')).toEqual([0, null]);
  });

  test('a stored block outlives the connection that it came from', async () => {
    const host = await listen('objc', fixtures.objc);
    onTestFinished(() => host.close());
    const run = async (record) => {
      await using connection = await connect({ port: host.port, token: host.token });
      const c = new ObjCContext();
      record(c);
      return await connection.execute(c);
    };
    await run((c) => {
      const callers = send(c, 'Callers', 'new');
      callers.invoke('keepListener:transform:', [
        cast('void (^)(id)', () => {}),
        cast('id (^)(id)', () => 1),
      ]);
      send(c, 'Callers', 'expose:as:', callers, 'callers');
    });
    const codeOfTransform = () =>
      run((c) => c.exposed('callers').invoke('transform:', [1])).catch((error) => error.code);
    await expect.poll(codeOfTransform).toBe('RELEASED_HANDLE');
    expect(await run((c) => c.exposed('callers').invoke('fire:', [1]))).toBe(null);
  });
});
