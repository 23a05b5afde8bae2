// What Java's values are under live(), and how changes to the client's lists and objects are found.
import { cast, live } from 'farcall';
import { afterEach, describe, expect, test } from 'vitest';
import { useConnection } from '../support/harness.js';
import { useListener } from '../support/listener.js';
import { call, make } from './support.js';

const host = useConnection('java');
const root = () => live(host.connection);
afterEach(() => root().$.release());

test.each([
  ['an enum', (java) => java.time.Month.MAY],
  ['a decimal', (java) => new java.math.BigDecimal('1.10')],
  ['a small BigInteger', (java) => java.math.BigInteger.ONE],
  ['a boxed Long', (java) => java.lang.Long.valueOf(1)],
  ['a set', (java) => new java.util.TreeSet([1])],
  ['a map', (java) => java.util.Map.of('a', 1)],
  ['an object array', (java) => new java.lang.String('a,b').split(',')],
  ['a char array', (java) => new java.lang.String('ab').toCharArray()],
  ['a Date', (java) => new java.util.Date(5)],
  ['a Timestamp', (java) => new java.sql.Timestamp(5)],
])('%s comes back as itself, from await and from a callback', async (_, create) => {
  const { java } = root();
  const original = create(java);
  for (const again of [
    await create(java),
    java.util.Optional.of(original)
      .map((x) => x)
      .get(),
  ]) {
    const className = (x) => java.util.List.of(x, 0).get(0).getClass().getName();
    expect(await className(again)).toBe(await className(original));
    expect(await java.util.Objects.deepEquals(original, again)).toBe(true);
  }
});

test('a primitive long is a number and a boxed one a bigint, in what the executor builds too', async () => {
  const { java } = root();
  const lengths = java.util.List.of(5n).$.each((n) => [n, n.longValue()]);
  expect(await lengths).toEqual([[5n, 5]]);
  const heard = [];
  await java.util.stream.LongStream.of(1).forEach((n) => void heard.push(n));
  await java.util.List.of(1n).forEach((n) => void heard.push(n));
  expect(heard).toEqual([1, 1n]);
});

test('a snapshot is data that holds live values', async () => {
  const { java } = root();
  const { key, value } = await java.util.Map.entry(java.time.Month.MAY, [1n]).$.snapshot();
  expect([await key.getValue(), value]).toEqual([5, [1n]]);
});

describe('what Java changes is seen', () => {
  test('in a list that became an array', async () => {
    const numbers = [3, 1, 2];
    await root().java.util.Arrays.sort(cast('int[]', numbers));
    expect(numbers).toEqual([1, 2, 3]);
  });

  test('in nested lists, which keep their identity', async () => {
    const [a, b] = [[1], [2]];
    const outer = [a, b];
    await root().java.util.Collections.reverse(outer);
    expect(outer[0]).toBe(b);
    expect(outer[1]).toBe(a);
  });

  test('in a bean, and in the list that it holds', async () => {
    const registry = { visits: 1, tags: ['new'] };
    await root().fixtures.Bounded.visit(registry);
    expect(registry).toEqual({ visits: 2, tags: ['new', 'seen'] });
  });

  test('by a later call of the same round trip that needs another type', async () => {
    const { java } = root();
    const names = ['b', 'a'];
    java.util.Collections.sort(names);
    expect(await java.util.Arrays.toString(cast('String[]', names))).toBe('[a, b]');
    expect(names).toEqual(['a', 'b']);
  });

  test('and a list that was only converted is left alone', async () => {
    const months = ['MAY', 'MAY'];
    await root().java.util.EnumSet.copyOf(cast('java.util.Set<java.time.Month>', months)).size();
    expect(months).toEqual(['MAY', 'MAY']);
  });
});

describe('class extends', () => {
  test('with super', async () => {
    const { java } = root();
    class Loud extends java.util.ArrayList {
      add(text) {
        return super.add(text.toUpperCase());
      }
    }
    const list = new Loud();
    await java.util.Collections.addAll(list, 'a', 'b');
    expect(await list.toString()).toBe('[A, B]');
  });

  test('with a protected method, and this', async () => {
    const { java } = root();
    class Recent extends java.util.LinkedHashMap {
      async removeEldestEntry() {
        return (await this.size()) > 2;
      }
    }
    const map = new Recent(4, 0.75, true);
    for (const key of 'abc') await map.put(key, 1);
    expect(await map.toString()).toBe('{b=1, c=1}');
  });
});

describe('after its client has left, a subclass instance', () => {
  const listener = useListener('java');
  const run = (connection, record) => {
    const context = connection.context();
    record(context);
    return context.execute();
  };
  const orphan = async (create, use) => {
    const client = await listener.attach();
    await run(client, (c) => {
      call(c, 'java.lang.System', 'getProperties').invoke('put', ['orphan', create(c)]);
      c.returnVar = call(c, 'java.lang.Math', 'abs', 0);
    });
    await client.close();
    return run(listener.bystander, (c) =>
      use(call(c, 'java.lang.System', 'getProperties').invoke('remove', ['orphan'])),
    );
  };

  test('runs the inherited method', async () => {
    const create = (c) => c.subclass('java.util.ArrayList', { size: () => 9 }, [[1, 2]]);
    expect(await orphan(create, (list) => list.invoke('size'))).toBe(2);
  });

  test('does nothing for an abstract void method', async () => {
    const create = (c) => c.subclass('java.util.TimerTask', { run() {} });
    expect(await orphan(create, (task) => task.invoke('run'))).toBe(null);
  });

  test('keeps its recorded functions', async () => {
    const size = (c) => c.lambda(() => make(c, 'java.lang.String', 'abc').invoke('length'));
    const create = (c) => c.subclass('java.util.ArrayList', { size: size(c) });
    expect(await orphan(create, (list) => list.invoke('size'))).toBe(3);
  });
});
