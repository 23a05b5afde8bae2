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

test('connections that have come and gone add nothing to each new promise', () => {
  // Node 20 and 22 copy every storage that was ever used onto a promise, under a symbol each.
  const weigh = () =>
    newCallScope().run(1, () => Object.getOwnPropertySymbols(Promise.resolve()).length);
  const first = weigh();
  for (let i = 0; i < 20; i++) weigh();
  expect(weigh()).toBe(first);
});
