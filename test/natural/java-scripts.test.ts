// Short programs, each with the answer that the same lines give in Java.
import { expect, test } from 'vitest';
import { errorOf, useNatural } from './support.js';

const host = useNatural('java');

/** Those that hold with copies too are run both ways. */
const both = test.each(['live', 'natural'] as const);

both('a buffer that Java fills (%s)', async (dialect) => {
  const { java } = host[dialect];
  const run = async () => {
    const b = new Uint8Array(3);
    await new java.io.ByteArrayInputStream(Uint8Array.of(1, 0, 3)).read(b);
    return b;
  };
  expect(await run()).toEqual(Uint8Array.of(1, 0, 3));
});

test('a buffer in a context', async () => {
  const { connection } = host;
  const run = async () => {
    const b = new Uint8Array(4),
      c = connection.context();
    c.newJavaObjectFromConstructor('java.util.Random', [1]).invoke('nextBytes', [b]);
    await c.execute();
    return b;
  };
  expect(await run()).toEqual(Uint8Array.of(115, 213, 26, 187));
});

test('a list that Java sorts', async () => {
  const { java } = host.live;
  const run = async () => {
    const l = [3, 1, 2];
    await java.util.Collections.sort(l);
    return l;
  };
  expect(await run()).toEqual([1, 2, 3]);
});

test('a callback changes its argument', async () => {
  const { java } = host.live;
  const run = async () => {
    const m = new java.util.TreeMap();
    m.put('a', new java.util.ArrayList());
    await m.forEach((_k, v) => {
      v.add(1);
    });
    return m.$.copy();
  };
  expect(await run()).toEqual(Object.fromEntries([['a', [1]]]));
});

test('a callback returns its argument', async () => {
  const { java } = host.live;
  const run = async () => {
    const m = new java.util.HashMap();
    m.put('a', new java.util.TreeSet([1]));
    return m
      .compute('a', (_k, v) => v)
      .getClass()
      .getName();
  };
  expect(await run()).toEqual('java.util.TreeSet');
});

test('an enum in a callback', async () => {
  const { java } = host.live;
  const run = async () => {
    const { Month } = java.time;
    return java.util.Arrays.stream(Month.values())
      .filter((m) => java.util.EnumSet.of(Month.MAY).contains(m))
      .count();
  };
  expect(await run()).toEqual(1);
});

test('decimals in a callback', async () => {
  const { java } = host.live;
  const run = async () => {
    const { BigDecimal } = java.math;
    return java.util.stream.Stream.of(new BigDecimal('1.10'), new BigDecimal('2.20'))
      .reduce((a, b) => a.add(b))
      .get()
      .toString();
  };
  expect(await run()).toEqual('3.30');
});

test('a Long key in a callback', async () => {
  const { java } = host.live;
  const run = async () => {
    const m = java.util.Map.of(1n, 'one');
    return m
      .keySet()
      .stream()
      .map((k) => m.get(k))
      .findFirst()
      .get();
  };
  expect(await run()).toEqual('one');
});

both('a callback uses a variable of the same expression (%s)', async (dialect) => {
  const { java } = host[dialect];
  const run = async () => {
    const m = java.util.Map.of('a', 'one');
    return m
      .keySet()
      .stream()
      .map((k) => m.get(k))
      .findFirst()
      .get();
  };
  expect(await run()).toEqual('one');
});

both('an exception passes through a callback (%s)', async (dialect) => {
  const { java } = host[dialect];
  const run = async () => {
    return java.util.concurrent.CompletableFuture.supplyAsync(() => java.lang.Integer.parseInt('x'))
      .handle((_v, e) => e.getCause().getClass().getName())
      .$.awaited();
  };
  expect(await run()).toEqual('java.lang.NumberFormatException');
});

both('a callback throws a Java exception (%s)', async (dialect) => {
  const { java } = host[dialect];
  const run = async () => {
    return java.util.Optional.of(1).map(() => {
      throw new java.lang.IllegalStateException('no');
    });
  };
  expect(await errorOf(run())).toMatchObject({
    code: 'NATIVE_EXCEPTION',
    native: { className: 'java.lang.IllegalStateException' },
  });
});

test('the thrown object', async () => {
  const { java } = host.live;
  const run = async () => {
    try {
      await new java.net.URI('a b');
    } catch (error) {
      return error.thrown.getIndex();
    }
  };
  expect(await run()).toEqual(1);
});

test('await using closes', async () => {
  const { java } = host.live;
  const run = async () => {
    const s = new java.io.StringWriter();
    {
      await using w = await new java.io.BufferedWriter(s);
      await w.write('hello');
    }
    return s.toString();
  };
  expect(await run()).toEqual('hello');
});

both('for await (%s)', async (dialect) => {
  const { java } = host[dialect];
  const run = async () => {
    const names = [];
    for await (const part of java.nio.file.Path.of('a/b')) names.push(await part.toString());
    return names;
  };
  expect(await run()).toEqual(['a', 'b']);
});

both('an index (%s)', async (dialect) => {
  const { java } = host[dialect];
  const run = async () => {
    return new java.lang.String('a,b').split(',')[1];
  };
  expect(await run()).toEqual('b');
});

both('instanceof (%s)', async (dialect) => {
  const { java } = host[dialect];
  const run = async () => {
    const f = await new java.io.File('a');
    return [
      f instanceof java.io.File,
      f instanceof java.lang.Comparable,
      f instanceof java.lang.String,
    ];
  };
  expect(await run()).toEqual([true, true, false]);
});

both('a method reference (%s)', async (dialect) => {
  const { java } = host[dialect];
  const run = async () => {
    return java.util.stream.Stream.of('1', '2').map(java.lang.Integer.parseInt).toList().$.copy();
  };
  expect(await run()).toEqual([1, 2]);
});

both('a Date for an Instant (%s)', async (dialect) => {
  const { java } = host[dialect];
  const run = async () => {
    return java.util.Date.from(new Date(1500)).getTime();
  };
  expect(await run()).toEqual(1500);
});

both('a context does not overtake a natural call (%s)', async (dialect) => {
  const { connection } = host;
  const { java } = host[dialect];
  const run = async () => {
    const l = new java.util.ArrayList();
    using handle = await l.$.handle();
    const x = java.lang.Math.abs(-1);
    for (let i = 0; i < 5; i++) await null;
    l.add(x);
    const c = connection.context();
    c.use(handle).invoke('size');
    return c.execute();
  };
  expect(await run()).toEqual(1);
});

test('a recorded comparator', async () => {
  const { connection } = host;
  const run = async () => {
    const c = connection.context(),
      l = c.newJavaObjectFromConstructor('java.util.ArrayList', [['ccc', 'a', 'bb']]);
    l.invoke('sort', [
      c.lambda((a, b) =>
        c
          .classFromString('java.lang.Integer')
          .invoke('compare', [a.invoke('length'), b.invoke('length')]),
      ),
    ]);
    c.returnVar = l;
    return c.execute();
  };
  expect(await run()).toEqual(['a', 'bb', 'ccc']);
});

both('a cursor in one trip (%s)', async (dialect) => {
  const native = host[dialect];
  const { java } = host[dialect];
  const run = async () => {
    const t = new java.util.StringTokenizer('a b c');
    return native.$.repeat(
      () => t.hasMoreTokens(),
      () => t.nextToken().toUpperCase(),
    );
  };
  expect(await run()).toEqual(['A', 'B', 'C']);
});

both('a function for an abstract class (%s)', async (dialect) => {
  const { java } = host[dialect];
  const run = async () => {
    return new Promise((done, fail) =>
      new java.util.Timer(true)
        .schedule(() => done('ran'), 1)
        .$.execute()
        .catch(fail),
    );
  };
  expect(await run()).toEqual('ran');
});

both('extends, with super (%s)', async (dialect) => {
  const { java } = host[dialect];
  const run = async () => {
    class Loud extends java.util.ArrayList {
      add(s) {
        return super.add(s.toUpperCase());
      }
    }
    const l = new Loud();
    await java.util.Collections.addAll(l, 'a', 'b');
    return l.toString();
  };
  expect(await run()).toEqual('[A, B]');
});

both('a protected method, and this (%s)', async (dialect) => {
  const { java } = host[dialect];
  const run = async () => {
    class Recent extends java.util.LinkedHashMap {
      async removeEldestEntry() {
        return (await this.size()) > 2;
      }
    }
    const m = new Recent(4, 0.75, true);
    await m.put('a', 1);
    await m.put('b', 2);
    await m.put('c', 3);
    return m.toString();
  };
  expect(await run()).toEqual('{b=2, c=3}');
});

test('type arguments are recorded', async () => {
  const { connection } = host;
  const run = async () => {
    const c = connection.context();
    c.subclass('java.lang.ThreadLocal<java.util.List<java.lang.Long>>', {})
      .invoke('getClass')
      .invoke('getGenericSuperclass')
      .invoke('getTypeName');
    return c.execute();
  };
  expect(await run()).toEqual('java.lang.ThreadLocal<java.util.List<java.lang.Long>>');
});

test('a final class', async () => {
  const { connection } = host;
  const run = async () => {
    const c = connection.context();
    c.subclass('java.lang.String', {});
    return c.execute();
  };
  expect(await errorOf(run())).toMatchObject({ code: 'BAD_ARGUMENT' });
});
