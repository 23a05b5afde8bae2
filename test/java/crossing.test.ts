import { cast, live, NativeHandle } from 'farcall';
import { launch } from 'farcall/node';
import { expect, test } from 'vitest';
import { failureOf, useConnection } from '../support/harness.js';
import { call, make } from './support.js';

const java = useConnection('java');

test('large buffers that are in flight together each get their own writes', async () => {
  using gate = await java.run((c) => make(c, 'java.util.concurrent.CompletableFuture'));
  const buffers = [1, 2, 3, 4].map((n) => new Uint8Array(200_000).fill(n));
  const runs = buffers.map((buffer, index) =>
    java.run((c) => {
      c.use(gate).awaited();
      // Each writes what the next message holds there, in case it is compared with that one.
      call(c, 'java.util.Arrays', 'fill', buffer, 1000, 1002, index + 2);
    }),
  );
  await java.run((c) => c.use(gate).invoke('complete', [null]));
  await Promise.all(runs);
  expect(buffers.map((buffer) => [...buffer.subarray(999, 1003)])).toEqual([
    [1, 2, 2, 1],
    [2, 3, 3, 2],
    [3, 4, 4, 3],
    [4, 5, 5, 4],
  ]);
});

test('a callback that another one returns is live too', async () => {
  let seen;
  const inner = (month) => {
    seen = month;
  };
  await java.run(
    (c) => {
      const supplier = c.classFromString('java.util.Optional').invoke('empty');
      const consumer = supplier.invoke('orElseGet', [
        () => cast('java.util.function.Consumer', inner),
      ]);
      consumer.invoke('accept', [call(c, 'java.time.Month', 'of', 5)]);
    },
    { live: true },
  );
  expect(seen).toBeInstanceOf(NativeHandle);
  seen.release();
});

test("a live event's arguments are a list of live values", async () => {
  const events = java.connection.stream(
    (c, emit) => {
      const months = call(c, 'java.util.Map', 'of', 1n, call(c, 'java.time.Month', 'of', 5));
      months.invoke('forEach', [emit]);
    },
    { live: true },
  );
  for await (const [key, month] of events) {
    expect([key, month.className]).toEqual([1n, 'java.time.Month']);
    month.release();
    break;
  }
  expect.assertions(1);
});

test('a checked exception leaves a callback as itself, declared or not', async () => {
  await using connection = await launch('java');
  const { java: classes } = live(connection);
  const fail = () => {
    throw new classes.io.IOException('disk');
  };
  const task = new classes.util.concurrent.FutureTask(fail);
  await task.run();
  const declared = await failureOf(task.get().$.execute());
  const undeclared = await failureOf(classes.util.Optional.empty().orElseGet(fail).$.execute());
  expect(declared.native.cause.className).toBe('java.io.IOException');
  expect(undeclared.native.supertypes).toContain('java.lang.Exception');
  expect(await undeclared.thrown.getClass().getName()).toBe('java.io.IOException');
});
