import { setImmediate as tick } from 'node:timers/promises';
import { natural } from 'farcall';
import { launch } from 'farcall/node';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { errorOf, useNatural } from './support.js';

const host = useNatural('java');
const handles = async () => (await host.connection.stats()).handles;

test('a variable stays bound to its object, even one that is copied when awaited', async () => {
  const { java } = host.natural;
  const list = new java.util.ArrayList();
  await list.add('a');
  expect(await list).toEqual(['a']);
  list.add('b');
  expect(await list).toEqual(['a', 'b']);
  const price = new java.math.BigDecimal('1.50');
  expect(await price).toBe('1.50');
  expect(await price.add(price)).toBe('3.00');
});

test('a variable keeps its primitive type', async () => {
  const { java } = host.natural;
  const list = new java.util.ArrayList([5, 0]);
  const index = list.indexOf(5);
  const long = java.lang.Long.parseLong('-2147483648');
  await Promise.all([index, long]);
  expect(await list.remove(index)).toBe(5);
  expect(await java.lang.Math.abs(long)).toBe(2147483648);
});

test('each call runs once and in order, wherever the awaits fall', async () => {
  const { java } = host.natural;
  const action = fc.constantFrom('call', 'chain', 'await', 'again', 'microtask', 'tick', 'fail');
  await fc.assert(
    fc.asyncProperty(fc.array(action, { maxLength: 25 }), async (actions) => {
      const builder = new java.lang.StringBuilder();
      let latest = builder;
      let expected = '';
      for (const [index, kind] of actions.entries()) {
        if (kind === 'call' || kind === 'chain' || kind === 'await') {
          latest = (kind === 'chain' ? latest : builder).append(`${index},`);
          expected += `${index},`;
        }
        if (kind === 'await' || kind === 'again') await latest;
        if (kind === 'microtask') await null;
        if (kind === 'tick') await tick();
        if (kind === 'fail') await errorOf(latest.charAt(-1));
      }
      expect(await builder.toString()).toBe(expected);
    }),
    { seed: 7, numRuns: 150 },
  );
  expect(host.strays).toEqual([]);
});

test('a call that nobody awaits still runs, and its failure is reported once', async () => {
  const { java } = host.natural;
  java.lang.System.setProperty('natural.unawaited', 'ran');
  java.lang.Integer.parseInt('x');
  await expect.poll(() => host.strays).toMatchObject([{ code: 'NATIVE_EXCEPTION' }]);
  expect(await java.lang.System.getProperty('natural.unawaited')).toBe('ran');
  java.lang.Integer.parseInt('y');
  await expect(host.natural.$.settled()).rejects.toThrow(/"y"/);
  expect(host.strays).toHaveLength(1);
});

test('close() first runs the calls that nobody awaited', async () => {
  let output = '';
  const connection = await launch('java', { onOutput: (text) => (output += text) });
  natural(connection).java.lang.System.out.println('last words');
  await connection.close();
  expect(output).toBe('last words\n');
});

test('expressions that are awaited together fail separately', async () => {
  const { Integer } = host.natural.java.lang;
  const results = await Promise.allSettled(['1', 'x', '3'].map((text) => Integer.parseInt(text)));
  expect(results).toMatchObject([{ value: 1 }, { status: 'rejected' }, { value: 3 }]);
});

test('a failed or null variable fails its users, after the calls before them', async () => {
  const { java } = host.natural;
  const log = new java.util.ArrayList();
  const failed = java.lang.Integer.valueOf('x');
  await errorOf(failed);
  const missing = java.lang.System.getProperty('no.such.property');
  expect(await missing).toBe(null);
  log.add(1);
  expect((await errorOf(failed.intValue())).code).toBe('NATIVE_EXCEPTION');
  log.add(missing);
  expect((await errorOf(missing.length())).code).toBe('NULL_RECEIVER');
  expect(await log).toEqual([1, null]);
});

test('a later call can complete the future that an earlier one waits for', async () => {
  const future = new host.natural.java.util.concurrent.CompletableFuture();
  const length = future.$.awaited().length();
  await tick();
  const text = length.toString();
  expect(await Promise.all([text, future.complete('abc')])).toEqual(['3', true]);
});

test('names, assignments, void calls and loop bodies take no handle', async () => {
  const { java, fixtures } = host.natural;
  fixtures.Awkward.calls = java.lang.Integer.MAX_VALUE;
  await java.lang.System.out.flush();
  expect(await handles()).toBe(0);
  using words = java.util.List.of('a', 'b');
  using lengths = words.$.each((item) => item.trim().length());
  await lengths;
  expect(await handles()).toBe(2);
});

test('handles are freed when unreachable, and a variable holds only its own', async () => {
  const builder = new host.natural.java.lang.StringBuilder().append('a').append('b');
  await (async () => {
    for (let index = 0; index < 100; index++) await builder.append('').length();
  })();
  const afterCollection = () => {
    globalThis.gc?.();
    return handles();
  };
  await expect.poll(afterCollection).toBe(1);
  expect(await builder.toString()).toBe('ab');
});

test('release() and using free an object after the calls already written', async () => {
  const { java } = host.natural;
  let text;
  {
    using builder = new java.lang.StringBuilder('a');
    text = builder.toString();
  }
  expect(await text).toBe('a');
  text.$.release();
  await expect.poll(handles).toBe(0);
  expect((await errorOf(text.length())).code).toBe('RELEASED_HANDLE');
});
