import { cast } from 'farcall';
import { describe, expect, test } from 'vitest';
import { calls } from '../support/calls.js';
import { failureOf, platforms, useConnection } from '../support/harness.js';

const operations = {
  java: {
    mutable: (c, buffer) => calls.java.echo(c, buffer),
    /** Sets the elements from `start` up to `end` to zero. */
    clear: (c, data, start, end) =>
      c.classFromString('java.util.Arrays').invoke('fill', [data, start, end, cast('byte', 0)]),
    copy: (c, data) =>
      c.classFromString('java.util.Arrays').invoke('copyOf', [data, data.get('length')]),
    give: (c, data, callback) =>
      c.classFromString('java.util.Optional').invoke('of', [data]).invoke('ifPresent', [callback]),
  },
  objc: {
    mutable: (c, buffer) => calls.objc.echo(c, cast('NSMutableData', buffer)),
    clear: (_, data, start, end) =>
      data.invoke('resetBytesInRange:', [{ location: start, length: end - start }]),
    copy: (c, data) => c.classFromString('NSMutableData').invoke('dataWithData:', [data]),
    give: (c, data, callback) =>
      c
        .classFromString('NSArray')
        .invoke('arrayWithObject:', [data])
        .invoke('enumerateObjectsUsingBlock:', [callback]),
  },
};

describe.each(platforms)('%s', (platform) => {
  const host = useConnection(platform);
  const { mutable, clear, copy, give } = operations[platform];

  test('what native code writes is in the typed array, and nothing around it changes', async () => {
    const whole = Uint8Array.of(1, 2, 3, 4, 5);
    await host.run((c) => clear(c, mutable(c, whole.subarray(1, 4)), 1, 3));
    expect([...whole]).toEqual([1, 2, 0, 0, 5]);
  });

  test('what was written before a failure is there too', async () => {
    const bytes = Uint8Array.of(1, 2);
    await failureOf(host.run((c) => [clear(c, mutable(c, bytes), 0, 1), c.lookup('Absent')]));
    expect([...bytes]).toEqual([0, 2]);
  });

  test("one typed array is one native array, with both sides' changes", async () => {
    const bytes = Uint8Array.of(1, 2, 3);
    const seen = await host.run((c) => {
      clear(c, mutable(c, bytes), 0, 1);
      const before = copy(c, mutable(c, bytes));
      bytes[2] = 9;
      c.returnVar = [before, copy(c, mutable(c, bytes))];
    });
    expect([...seen, bytes].map((it) => [...it])).toEqual([
      [0, 2, 3],
      [0, 2, 9],
      [0, 2, 9],
    ]);
  });

  test('a second run starts from the recorded copy, and leaves only its own changes', async () => {
    const bytes = Uint8Array.of(1, 2, 3);
    const key = `start-${platform}`;
    const { setShared, getShared } = calls[platform];
    const c = host.connection.context();
    const text = getShared(c, key);
    const end = text.invoke('length');
    const data = mutable(c, bytes);
    if (platform === 'java') clear(c, data, 0, end);
    else data.invoke('resetBytesInRange:', [{ location: 0, length: end }]);
    const runs = [];
    for (const length of [3, 1, 0]) {
      await host.run((c) => setShared(c, key, 'x'.repeat(length)));
      await c.execute();
      runs.push([...bytes]);
    }
    expect(runs).toEqual([
      [0, 0, 0],
      [0, 2, 3],
      [1, 2, 3],
    ]);
  });

  test('a typed array that did not change costs no reply', async () => {
    const { link } = host.connection.internals;
    const before = link.received;
    await host.run((c) => copy(c, mutable(c, new Uint8Array(1000))));
    expect(link.received).toBe(before + 1);
  });

  test('what a callback writes reaches native code, even if it then throws', async () => {
    const kept = await host.run((c) => copy(c, mutable(c, Uint8Array.of(1, 2, 3))).retain());
    await host.run((c) => give(c, c.use(kept), async (bytes) => void bytes.set([7], 1)));
    const failing = (bytes) => {
      bytes[2] = 8;
      throw new Error('after writing');
    };
    await failureOf(host.run((c) => give(c, c.use(kept), failing)));
    expect([...(await host.run((c) => copy(c, c.use(kept))))]).toEqual([1, 7, 8]);
    kept.release();
  });

  if (platform !== 'java') return;

  test.each([
    [new Int32Array(3), 7],
    [new BigInt64Array(3), 2n ** 60n],
    [new Float32Array(3), cast('float', 0.5), 0.5],
    [new Float64Array(3), -0],
  ])('each kind of typed array is written: %o', async (array, value, expected = value) => {
    await host.run((c) =>
      c.classFromString('java.util.Arrays').invoke('fill', [array, 1, 2, value]),
    );
    expect([...array]).toEqual([array[0], expected, array[0]]);
  });

  test('Random fills a buffer as it does in Java', async () => {
    const bytes = new Uint8Array(4);
    await host.run((c) =>
      c.newJavaObjectFromConstructor('java.util.Random', [1]).invoke('nextBytes', [bytes]),
    );
    expect([...bytes]).toEqual([115, 213, 26, 187]);
  });
});
