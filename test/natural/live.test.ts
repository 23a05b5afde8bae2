import { cast, live, natural } from 'farcall';
import { connect } from 'farcall/node';
import { describe, expect, test } from 'vitest';
import { failureOf } from '../support/harness.js';
import { released } from '../support/release.js';
import { errorOf, useNatural, warningsOf } from './support.js';

const host = useNatural('java');

const samples = ({ java }) => [
  java.time.Month.MAY,
  new java.math.BigDecimal('1.50'),
  java.math.BigInteger.TEN,
  java.lang.Long.valueOf(5),
  new java.util.TreeSet(['b', 'a']),
  java.util.Map.of('a', java.util.List.of(1)),
  new java.lang.String('a,b').split(','),
  new java.sql.Timestamp(1500),
];
const copies = ['MAY', '1.50', 10, 5, ['a', 'b'], { a: [1] }, ['a', 'b'], new Date(1500)];

describe('natural() copies as it always has', () => {
  const expectCopies = async (root) => {
    expect(await Promise.all(samples(root))).toEqual(copies);
    const given = [];
    await root.java.util.List.of(...samples(root)).forEach((it) => void given.push(it));
    expect(given).toEqual(copies);
    const passed = [2, 1];
    await root.java.util.Collections.sort(passed);
    expect(passed).toEqual([2, 1]);
    const error = await errorOf(root.java.lang.Integer.parseInt('x'));
    expect(error).not.toHaveProperty('thrown');
    const writer = new root.java.io.BufferedWriter(new root.java.io.StringWriter());
    expect(writer[Symbol.asyncDispose]).toBe(undefined);
  };

  test('and warns, once each, of a copy in a callback and of a change that is not seen', async () => {
    const warnings = await warningsOf(async (connection) => {
      await expectCopies(natural(connection));
      await expectCopies(natural(connection));
    });
    expect(warnings).toEqual([expect.stringMatching(/live/), expect.stringMatching(/live/)]);
  });

  test('with a released executor, which refuses only what is new', async () => {
    await using listener = await released.listen('java');
    await using connection = await connect({ port: listener.port, token: listener.token });
    const { java } = natural(connection);
    await expectCopies({ java });
    expect(await java.util.List.of(java.lang.Integer.SIZE, new java.awt.Point(3, 4).x)).toEqual([
      32, 3,
    ]);
    const list = await new java.util.ArrayList([1]).$.retain();
    expect(list instanceof java.util.ArrayList).toBe(true);
    for (const isNew of [() => live(connection), () => list instanceof java.util.List])
      expect(await failureOf(isNew)).toMatchObject({ code: 'VERSION_MISMATCH', message: /"live"/ });
    expect((await errorOf(list[0])).message).toMatch(/"elements"/);
  });
});

test('live() keeps objects native, and $.copy() gives what natural() does', async () => {
  const awaited = await Promise.all(samples(host.live));
  expect(awaited.map((it) => typeof it).join()).toBe(
    'function,function,function,bigint,function,function,function,function',
  );
  expect(await Promise.all(samples(host.live).map((it) => it.$.copy()))).toEqual(copies);
  expect(await host.live.java.util.List.of(1).$.retain().$.copy()).toEqual([1]);
  expect(await awaited[4].$.copy()).toEqual(['a', 'b']);
  const [inside] = await host.live.java.util.List.of(new host.live.java.io.File('a')).$.copy();
  expect(typeof (await inside.toPath().getFileSystem().getRootDirectories())).toBe('function');
});

test('each, repeat and snapshot give arrays and objects of live values', async () => {
  const { java, $ } = host.live;
  const months = java.util.List.of(5).$.each((n) => ({ month: java.time.Month.of(n) }));
  for (const [{ month }] of [await months, await months]) expect(await month.getValue()).toBe(5);
  const parts = java.util.List.of(java.math.BigDecimal.ONE).iterator();
  const [one] = await $.repeat(
    () => parts.hasNext(),
    () => parts.next(),
  );
  expect(await one.signum()).toBe(1);
  const entry = await new java.util.AbstractMap.SimpleEntry(java.time.Month.MAY, 1).$.snapshot();
  expect(await entry.key.ordinal()).toBe(4);
});

test('both kinds of call keep one order, and fail as one round trip', async () => {
  const log = new host.live.java.util.ArrayList();
  const copied = host.natural.java.util.Collections;
  const sorted = [2, 1];
  log.add(1);
  copied.addAll(log, [2]);
  host.live.java.util.Collections.sort(sorted);
  log.add(3);
  expect(await copied.unmodifiableList(log)).toEqual([1, [2], 3]);
  expect(sorted).toEqual([1, 2]);
  host.live.java.util.Collections.nCopies(-1, [1]);
  expect((await errorOf(copied.addAll(log, [4]))).message).toMatch(/nCopies.*did not run.*addAll/s);
  expect(await log.size()).toBe(3);
  expect(host.strays).toEqual([]);
});

test('an array that native code changes gets live objects', async () => {
  const { java } = host.live;
  const months = [java.time.Month.MAY, java.time.Month.APRIL];
  await java.util.Collections.sort(months);
  expect(await months[0].name()).toBe('APRIL');
});

describe.each(['live', 'natural'] as const)('%s: a buffer that is still in flight', (dialect) => {
  /** Lets what has been written be sent, and not be answered. */
  const sent = async () => {
    for (let turn = 0; turn < 5; turn++) await null;
  };

  test('is right in the round trips that follow', async () => {
    const { java } = host[dialect];
    const input = await new java.io.ByteArrayInputStream(Uint8Array.of(1, 2, 3, 4, 5, 6));
    const output = await new java.io.ByteArrayOutputStream();
    const buffer = new Uint8Array(2);
    for (let round = 0; round < 3; round++) {
      input.read(buffer);
      await sent();
      output.write(buffer);
      await sent();
    }
    expect(await output.toByteArray()).toEqual(Uint8Array.of(1, 2, 3, 4, 5, 6));
  });

  test('keeps what the program has put in it since', async () => {
    const { Arrays } = host[dialect].java.util;
    const numbers = new Int32Array(3);
    Arrays.fill(numbers, 257);
    await sent();
    numbers[1] = 2;
    expect(await Arrays.toString(numbers)).toBe('[257, 2, 257]');
  });

  test('is right in expressions that are awaited side by side', async () => {
    const { Arrays } = host[dialect].java.util;
    const buffer = new Uint8Array(2);
    const both = Promise.all([Arrays.fill(buffer, cast('byte', 7)), Arrays.toString(buffer)]);
    expect(await both).toEqual([null, '[7, 7]']);
  });
});

test('so is an array', async () => {
  const { java } = host.live;
  const list = [3, 1, 2];
  const both = [java.util.Collections.sort(list), java.util.Objects.toString(list)];
  expect(await Promise.all(both)).toEqual([null, '[1, 2, 3]']);
});

test('a callback finishes its calls before it throws, and may rethrow error.thrown', async () => {
  const { java } = host.live;
  const log = new java.util.ArrayList();
  const failing = java.util.Optional.of(1).map(async () => {
    const error = await errorOf(new java.net.URI('a b'));
    log.add('caught');
    throw error.thrown;
  });
  const error = await errorOf(failing);
  expect(await log.$.copy()).toEqual(['caught']);
  expect(error instanceof java.net.URISyntaxException).toBe(true);
  expect(error instanceof java.lang.RuntimeException).toBe(false);
});

test('an array is an instance of the arrays of its supertypes', async () => {
  const { lang } = host.live.java;
  const words = await new lang.String('a b').split(' ');
  const names = ['String[]', 'CharSequence[]', 'Object[]', 'Cloneable', 'Number[]', 'String'];
  expect(names.filter((name) => words instanceof lang[name])).toEqual(names.slice(0, 4));
});

describe('await using', () => {
  const writers = ({ java }) => {
    const text = new java.io.StringWriter();
    return { text, open: () => new java.io.BufferedWriter(text) };
  };

  test('closes a chain that was never awaited, and frees it', async () => {
    const { text, open } = writers(host.live);
    const writer = open();
    {
      await using same = writer;
      same.write('hello');
    }
    expect(await text.toString()).toBe('hello');
    expect((await errorOf(writer.flush())).code).toBe('RELEASED_HANDLE');
  });

  test.each([true, false])(
    'closes after a failure (awaited: %s), and throws that',
    async (waits) => {
      const { text, open } = writers(host.live);
      const block = async () => {
        await using writer = open();
        writer.write('hello');
        const failing = writer.write('abc', 9, 9);
        if (waits) await failing;
      };
      expect((await errorOf(block())).native.className).toMatch(/IndexOutOfBounds/);
      expect(await text.toString()).toBe('hello');
      expect(host.strays).toEqual([]);
    },
  );

  test('throws once for what could not be opened, and passes over null and other objects', async () => {
    const { java } = host.live;
    const block = async () => {
      await using _null = java.lang.System.getProperty('no.such.property');
      await using _other = await new java.lang.Object();
      await using reader = new java.io.FileReader('/no/such/file');
      await reader.read();
    };
    expect((await errorOf(block())).native.className).toBe('java.io.FileNotFoundException');
  });

  test('throws what close throws', async () => {
    const { java } = host.live;
    const block = async () => {
      await using _stream = java.util.stream.Stream.of(1).onClose(() => {
        throw new java.lang.IllegalStateException('on close');
      });
    };
    expect((await errorOf(block())).native.message).toBe('on close');
  });
});
