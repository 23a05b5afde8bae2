import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launch } from 'farcall/node';
import { describe, expect, onTestFinished, test } from 'vitest';
import { run } from '../support/calls.js';
import { failureOf, fixtures, useConnection } from '../support/harness.js';
import { call, deferred, make } from './support.js';

const java = useConnection('java');
const background = { thread: 'background' };
const threadId = (c) => call(c, 'java.lang.Thread', 'currentThread').invoke('getId');

describe('abandon()', () => {
  /** Cancels a call that ignores interrupts, and gives the future that ends it. */
  async function stick(options = {}) {
    const gate = await java.run((c) => make(c, 'java.util.concurrent.CompletableFuture'));
    const cancel = new AbortController();
    const stuck = java.run((c) => c.use(gate).invoke('join'), {
      ...options,
      signal: cancel.signal,
    });
    const waiters = () => java.run((c) => c.use(gate).invoke('getNumberOfDependents'), background);
    await expect.poll(waiters).toBe(1);
    cancel.abort();
    expect((await failureOf(stuck)).code).toBe('CANCELLED');
    return gate;
  }

  async function open(...gates) {
    for (const gate of gates) {
      await java.run((c) => c.use(gate).invoke('complete', [null]));
      gate.release();
    }
    await expect.poll(() => java.connection.abandon()).toEqual([]);
  }

  test('lets the queue go on, on a new thread, as often as needed', async () => {
    const threads = [await java.run(threadId)];
    const gates = [];
    for (let count = 1; count <= 2; count++) {
      gates.push(await stick());
      const queued = java.run(threadId);
      const stuck = { request: expect.any(Number), thread: 'farcall' };
      expect(await java.connection.abandon()).toEqual(Array(count).fill(stuck));
      threads.push(await queued);
    }
    expect(new Set(threads).size).toBe(3);
    await open(...gates);
    const inCallback = (c) =>
      call(c, 'java.util.Optional', 'of', 1)
        .invoke('map', [() => java.run(threadId)])
        .invoke('get');
    expect(await java.run(inCallback)).toBe(threads[2]);
  });

  test("keeps the connection's thread unless that is the one that is stuck", async () => {
    const own = await java.run(threadId);
    const gate = await stick(background);
    expect(await java.connection.abandon()).toMatchObject([{ thread: 'farcall-background' }]);
    expect(await java.run(threadId)).toBe(own);
    await open(gate);
  });
});

describe('background requests in callbacks', () => {
  const through = (callback) =>
    java.run(
      (c) => call(c, 'java.util.Optional', 'of', 1).invoke('map', [callback]).invoke('get'),
      background,
    );

  test('nest 256 deep, and one more is refused', async () => {
    let refusal;
    const descend = (depth) =>
      through(() => descend(depth + 1)).catch((error) => {
        refusal ??= error;
        return depth - 1;
      });
    expect(await descend(1)).toBe(256);
    expect(refusal).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringMatching(/256/),
    });
  });

  test('run even when every thread of the pool waits for a callback', async () => {
    const all = deferred();
    let waiting = 0;
    const callback = async () => {
      if (++waiting === 256) all.resolve();
      await all.promise;
      return through(() => 1);
    };
    const results = await Promise.all(Array.from({ length: 300 }, () => through(callback)));
    expect(results).toEqual(Array(300).fill(1));
  });
});

test('close() waits for a slow shutdown hook', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'farcall-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const host = await launch('java', fixtures.java);
  await run(host, (c) => call(c, 'fixtures.Hog', 'saveOnExit', join(folder, 'state'), 1500));
  await host.close();
  expect(readFileSync(join(folder, 'state'), 'utf8')).toBe('saved');
});
