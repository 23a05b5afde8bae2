import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { newCallScope } from '../../src/node/call-scope.js';

test("a connection sees its own callback's call, and not another connection's", async () => {
  const [one, other] = [newCallScope(), newCallScope()];
  const seen = await one.run(7, async () => {
    await new Promise(setImmediate);
    return [one.getStore(), other.getStore()];
  });
  expect([seen, one.getStore()]).toEqual([[7, undefined], undefined]);
});

// Node 20 and 22 copy every storage that is on to each promise, under a symbol each.
const weigh = async () => Object.getOwnPropertySymbols(Promise.resolve()).length;

test('connections that have come and gone add nothing to each new promise', async () => {
  const first = await newCallScope().run(1, weigh);
  for (let i = 0; i < 20; i++) await newCallScope().run(1, weigh);
  expect(await newCallScope().run(1, weigh)).toBe(first);
});

test('a slow callback keeps its call while others end, and then promises are left alone', async () => {
  const scope = newCallScope();
  const slow = scope.run(1, async () => {
    await scope.run(2, weigh);
    await sleep(50);
    return scope.getStore();
  });
  const during = await weigh();
  expect(await slow).toBe(1);
  await expect.poll(weigh).toBeLessThan(Math.max(during, 1));
});
