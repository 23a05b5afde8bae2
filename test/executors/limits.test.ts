import { describe, expect, test } from 'vitest';
import { calls } from '../support/calls.js';
import { failureOf, platforms, useConnection } from '../support/harness.js';

const nest = (depth) => (depth === 0 ? 1 : [nest(depth - 1)]);
const limits = { messageBytes: 4096, depth: 6, steps: 30, handles: 3 };

describe.each(platforms)('%s', (platform) => {
  const { echo, newList, newObject, add, text } = calls[platform];

  describe('with low limits', () => {
    const host = useConnection(platform, { limits });
    const objects = (count) => (c) => {
      c.returnVar = Array.from({ length: count }, () => newObject(c));
    };
    const wrapped = (depth) => (c) => {
      let list = newList(c);
      for (let level = 1; level < depth; level++) {
        const outer = newList(c);
        add(outer, list);
        list = outer;
      }
      c.returnVar = list;
    };
    const steps = (count) => (c) => Array.from({ length: count }, () => newList(c));

    test.each([
      ['a request', (c) => echo(c, 'x'.repeat(3900)), (c) => echo(c, 'é'.repeat(2100))],
      ['a result', (c) => text(c, 4000), (c) => text(c, 4096)],
      [
        'the depth of an argument',
        (c) => add(newList(c), nest(6)),
        (c) => add(newList(c), nest(7)),
      ],
      ['the depth of a result', wrapped(6), wrapped(7)],
      ['steps', steps(30), steps(31)],
      [
        'a loop',
        (c) => echo(c, Array(30).fill(1)).each((n) => n),
        (c) => echo(c, Array(31).fill(1)).each((n) => n),
      ],
    ])('%s may reach its limit but not pass it', async (_, within, beyond) => {
      expect((await failureOf(host.run(beyond))).code).toBe('LIMIT_EXCEEDED');
      await host.run(within);
    });

    test('a result with too many handles leaves none behind', async () => {
      expect((await failureOf(host.run(objects(4)))).code).toBe('LIMIT_EXCEEDED');
      for (const handle of await host.run(objects(3))) handle.release();
    });

    test('an error about a long text still fits', async () => {
      const error = await failureOf(
        host.run((c) => c.classFromString('N'.repeat(4000)).invoke('m')),
      );
      expect(error.code).toBe('CLASS_NOT_FOUND');
    });
  });

  describe('by default', () => {
    const host = useConnection(platform);

    test('a result that contains itself is too deep', async () => {
      const error = await failureOf(
        host.run((c) => {
          c.returnVar = newList(c);
          add(c.returnVar, c.returnVar);
        }),
      );
      expect(error.code).toBe('LIMIT_EXCEEDED');
    });

    test('64 MiB is too large to send', async () => {
      const error = await failureOf(host.run((c) => echo(c, new Uint8Array(2 ** 26))));
      expect(error.code).toBe('LIMIT_EXCEEDED');
    });

    test('a graph may have a million steps', async () => {
      const result = await host.run((c) => {
        const list = newList(c);
        const [size] = platform === 'java' ? ['size'] : ['count'];
        for (let step = 2; step < 1e6; step++) add(list, 1);
        list.invoke(size);
      });
      expect(result).toBe(1e6 - 2);
    });
  });
});
