import { cast } from 'farcall';
import { expect, test } from 'vitest';
import { errorOf, useNatural } from './support.js';

const host = useNatural('java');

test('a callback receives live objects, and may return a chain', async () => {
  const { java } = host.natural;
  const builders = java.util.List.of(new java.lang.StringBuilder('ab'));
  expect(
    await builders
      .stream()
      .map((it) => it.reverse().toString())
      .toList(),
  ).toEqual(['ba']);
  const doubled = async (it) => (await it.length()) * 2;
  expect(await builders.stream().map(doubled).toList()).toEqual([4]);
  expect(
    await builders
      .stream()
      .map((it) => ({ n: it.length() }))
      .toList(),
  ).toEqual([{ n: 2 }]);
  expect(
    await builders
      .stream()
      .mapToLong((it) => it.length())
      .sum(),
  ).toBe(2);
});

test('what a callback returns keeps its identity', async () => {
  const { java } = host.natural;
  const map = new java.util.HashMap();
  map.computeIfAbsent('key', () => new java.util.LinkedList()).addFirst(1);
  expect(await map).toEqual({ key: [1] });
});

test('a callback uses variables, and its calls end before it returns', async () => {
  const { java } = host.natural;
  const log = new java.lang.StringBuilder();
  java.util.List.of(1, 2).forEach((n: number) => {
    log.append(n);
  });
  expect(await log.append('.').toString()).toBe('12.');
});

test("a callback's calls run on the thread that called it", async () => {
  const { java } = host.natural;
  const name = () => java.lang.Thread.currentThread().getName();
  const pool = java.util.concurrent.Executors.newSingleThreadExecutor();
  const future = java.util.concurrent.CompletableFuture.supplyAsync(name, pool);
  expect(await future.$.awaited()).toMatch(/^pool-/);
  await pool.shutdown();
});

test('a failure in a callback, awaited or not, is thrown to native code', async () => {
  const { java } = host.natural;
  const error = await errorOf(
    java.util.List.of(1).forEach(() => {
      java.lang.Integer.parseInt('inner');
    }),
  );
  expect(error.message).toMatch(/inner/);
  expect(host.strays).toEqual([]);
});

test('a callback that needs the result of the call that waits for it fails and does not hang', async () => {
  const one = host.natural.java.util.Optional.of(1);
  const mapped = one.map(() => mapped.get());
  expect((await errorOf(mapped)).message).toMatch(/Await that result/);
  expect(await one.map(() => one.get()).get()).toBe(1);
});

test('a function stays one native object, which release() frees', async () => {
  const listener = () => {};
  const list = new host.natural.java.util.ArrayList();
  list.add(cast('java.lang.Runnable', listener));
  expect(await list.contains(cast('java.lang.Runnable', listener))).toBe(true);
  host.connection.release(listener);
  expect((await host.connection.stats()).callbacks).toBe(0);
});

test('a completion carries a callback into a chain', async () => {
  const { java, $ } = host.natural;
  const done = $.completion();
  java.util.Optional.of('value').ifPresent(done);
  expect(await done.$.awaited()).toBe('value');
});
