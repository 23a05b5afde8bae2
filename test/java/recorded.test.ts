import { connect, launch } from 'farcall/node';
import { describe, expect, test } from 'vitest';
import { run } from '../support/calls.js';
import { failureOf, useConnection } from '../support/harness.js';
import { call, deferred, make } from './support.js';

const java = useConnection('java', { limits: { steps: 5000 } });
const list = (c, ...items) => make(c, 'java.util.ArrayList', items);
const range = (c, count) => call(c, 'java.util.stream.IntStream', 'range', 0, count);
const mapped = (c, value, body) =>
  call(c, 'java.util.Optional', 'of', value)
    .invoke('map', [c.lambda(body)])
    .invoke('get');
const sum = (c, a, b) => call(c, 'java.lang.Math', 'addExact', a, b);

describe('a recorded function', () => {
  test('sorts with no callback', async () => {
    const sorted = await java.run((c) => {
      const words = list(c, 'ccc', 'a', 'bb');
      const length = (word) => word.invoke('length');
      words.invoke('sort', [
        c.lambda((a, b) => call(c, 'java.lang.Integer', 'compare', length(a), length(b))),
      ]);
      c.returnVar = words;
    });
    expect(sorted).toEqual(['a', 'bb', 'ccc']);
  });

  test('has the parameter types of its method', async () => {
    const left = await java.run((c) => {
      const numbers = list(c, 5, 0);
      range(c, 1).invoke('forEach', [c.lambda((index) => numbers.invoke('remove', [index]))]);
      c.returnVar = numbers;
    });
    expect(left).toEqual([0]);
  });

  test('captures the round of a loop, and the parameters of an outer function', async () => {
    const sums = await java.run((c) =>
      list(c, 100, 200).each((outer) =>
        mapped(c, 10, (a) => mapped(c, 1, (b) => sum(c, outer, sum(c, a, b)))),
      ),
    );
    expect(sums).toEqual([111, 211]);
  });

  test('holds loops, and gets new arrays for each call', async () => {
    const firsts = await java.run((c) => {
      const body = () => {
        const buffer = call(c, 'java.nio.ByteBuffer', 'wrap', Uint8Array.of(1));
        const before = list(c, 0).each((index) => buffer.invoke('get', [index]));
        buffer.invoke('put', [0, 9]);
        return before;
      };
      range(c, 2)
        .invoke('mapToObj', [c.lambda(body)])
        .invoke('toList');
    });
    expect(firsts).toEqual([[1], [1]]);
  });

  test('is called by many threads at once', async () => {
    const total = await java.run((c) => {
      const twice = c.lambda((n) => sum(c, sum(c, n, 0), n));
      range(c, 50_000).invoke('parallel').invoke('mapToLong', [twice]).invoke('sum');
    });
    expect(total).toBe(50_000 * 49_999);
  });

  test('keeps only what it uses, and is freed with its last holder', async () => {
    const [holder, used, unused] = await java.run((c) => {
      const objects = [make(c, 'java.lang.Object'), make(c, 'java.lang.Object')];
      call(c, 'java.util.Optional', 'empty').invoke('map', [() => 'a callback of the same graph']);
      const supplier = c.lambda(() => objects[0].invoke('toString'));
      const weak = objects.map((object) => make(c, 'java.lang.ref.WeakReference', object));
      c.returnVar = [call(c, 'java.lang.ThreadLocal', 'withInitial', supplier), ...weak];
    });
    const isFreed = (weak) => () =>
      java.run((c) => {
        call(c, 'java.lang.System', 'gc');
        c.use(weak).invoke('refersTo', [null]);
      });
    await expect.poll(isFreed(unused)).toBe(true);
    expect((await java.connection.stats({ collect: true })).callbacks).toBe(0);
    expect(await java.run((c) => c.use(holder).invoke('get'))).toMatch(/^java.lang.Object@/);
    holder.release();
    await expect.poll(isFreed(used)).toBe(true);
    used.release();
    unused.release();
  });

  test('answers after its client has left, and then notifies nobody', async () => {
    using listener = await java.run((c) =>
      call(c, 'dev.farcall.Farcall', 'shared').invoke('listen', [0]),
    );
    const [port, token] = await java.run((c) => {
      c.returnVar = [c.use(listener).invoke('port'), c.use(listener).invoke('token')];
    });
    const visitor = await connect({ port, token });
    await run(visitor, (c) => {
      const supplier = c.lambda(() => {
        c.notify(() => {}, []);
        return 'still here';
      });
      call(
        c,
        'fixtures.Events',
        'expose',
        'left',
        call(c, 'java.lang.ThreadLocal', 'withInitial', supplier),
      );
    });
    await visitor.close();
    await java.run((c) => c.use(listener).invoke('close'));
    expect(await java.run((c) => c.exposed('left').invoke('get'))).toBe('still here');
  });

  test('throws a native exception as itself, and names the step', async () => {
    const parse = (c) => (text) => call(c, 'java.lang.Integer', 'parseInt', text);
    const error = await failureOf(java.run((c) => mapped(c, 'x', parse(c))));
    expect(error.native.className).toBe('java.lang.NumberFormatException');
    expect(error.message).toContain('step 3 (invoke java.lang.Integer.parseInt)');
  });

  test.for([
    [(c) => mapped(c, 'x', (x) => x.invoke('lenght')), 'MEMBER_NOT_FOUND', /step 3 .*length/s],
    [(c) => mapped(c, 'x', (_, b) => b), 'BAD_ARGUMENT', /no argument 2/],
    [(c) => list(c, 1).invoke('removeIf', [c.lambda(() => 'yes')]), 'BAD_ARGUMENT', /boolean/],
    [(c) => mapped(c, 1, () => c.notify(list(c), [])), 'BAD_ARGUMENT', /notify/],
    [(c) => c.lambda(() => 1).invoke('get'), 'MEMBER_NOT_FOUND', /where an interface/],
  ])('says why it fails %#', async ([record, code, message]) => {
    expect(await failureOf(java.run(record))).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });

  test('obeys the policy', async () => {
    await using strict = await launch('java', { policy: { deny: ['java.lang.System'] } });
    const read = (c) =>
      mapped(c, 'user.home', (key) => call(c, 'java.lang.System', 'getProperty', key));
    expect((await failureOf(run(strict, read))).code).toBe('DENIED');
  });

  test('stops when the request that calls it is cancelled', async () => {
    const cancel = new AbortController();
    const endless = java.run(
      (c) => {
        c.notify(() => cancel.abort(), []);
        const ones = call(
          c,
          'java.util.stream.IntStream',
          'generate',
          c.lambda(() => sum(c, 0, 1)),
        );
        ones.invoke('sum');
      },
      { signal: cancel.signal },
    );
    expect((await failureOf(endless)).code).toBe('CANCELLED');
    expect(await java.run((c) => sum(c, 1, 1))).toBe(2);
  });

  test('is traced over all its calls', async () => {
    let steps;
    await java.run(
      (c) =>
        range(c, 7)
          .invoke('map', [c.lambda((n) => sum(c, n, 1))])
          .invoke('sum'),
      {
        trace: (trace) => {
          steps = trace;
        },
      },
    );
    expect(steps.find((step) => step.member?.includes('addExact'))).toMatchObject({ runs: 7 });
  });

  test('answers on the main thread, and tells the client', async () => {
    const heard = deferred();
    const answer = await java.run(
      (c) =>
        mapped(c, 'tap', (event) => {
          c.notify((...args) => heard.resolve(args), [event.invoke('toUpperCase'), [1]]);
          return true;
        }),
      { thread: 'main' },
    );
    expect([answer, await heard.promise]).toEqual([true, ['TAP', [1]]]);
  });

  test('feeds a stream with what it read from an event', async () => {
    const events = java.connection.stream((c, emit) => {
      range(c, 2).invoke('forEach', [c.lambda((n) => c.notify(emit, [n, sum(c, n, 10)]))]);
    });
    const seen = [];
    for await (const event of events) if (seen.push(event) === 2) break;
    expect(seen).toEqual([
      [0, 10],
      [1, 11],
    ]);
  });
});

describe('repeat()', () => {
  const words = (c, text) => {
    const tokens = make(c, 'java.util.StringTokenizer', text);
    return c.repeat(
      () => tokens.invoke('hasMoreTokens'),
      () => tokens.invoke('nextToken'),
    );
  };

  test('reads cursors, empty and nested ones too', async () => {
    const lines = await java.run((c) => list(c, 'a b', '', 'c').each((line) => words(c, line)));
    expect(lines).toEqual([['a', 'b'], [], ['c']]);
  });

  test('may go round as often as the step limit, and no more', async () => {
    expect(await java.run((c) => words(c, 'a '.repeat(5000)))).toHaveLength(5000);
    expect((await failureOf(java.run((c) => words(c, 'a '.repeat(5001))))).code).toBe(
      'LIMIT_EXCEEDED',
    );
  });

  test.for([[1], [null], ['true']])('takes no %j for a condition', async ([condition]) => {
    const error = await failureOf(
      java.run((c) =>
        c.repeat(
          () => condition,
          () => 0,
        ),
      ),
    );
    expect([error.code, error.message]).toEqual(['BAD_ARGUMENT', expect.stringMatching(/boolean/)]);
  });

  test('waits for futures within a round', async () => {
    const results = await java.run((c) => {
      const left = list(c, 1, 2).invoke('iterator');
      const later = (n) =>
        make(c, 'java.util.concurrent.CompletableFuture').invoke('completeOnTimeout', [
          n,
          5,
          'MILLISECONDS',
        ]);
      c.repeat(
        () => left.invoke('hasNext'),
        () => later(left.invoke('next')).awaited(),
      );
    });
    expect(results).toEqual([1, 2]);
  });
});

describe('a call with constants in a loop', () => {
  const lengths = (c, items) => list(c, ...items).each((item) => item.invoke('length'));
  const builder = (c, text) => make(c, 'java.lang.StringBuilder', text);

  test("follows each round's receiver, whatever its class", async () => {
    const mixed = (c) => lengths(c, ['a', builder(c, 'bb'), 'ccc', make(c, 'java.util.BitSet')]);
    expect(await java.run(mixed)).toEqual([1, 2, 3, 0]);
  });

  test.each([
    [null, 'NULL_RECEIVER'],
    [1, 'MEMBER_NOT_FOUND'],
  ])('fails for a later %j as it would for the first', async (item, code) => {
    expect((await failureOf(java.run((c) => lengths(c, ['a', item])))).code).toBe(code);
  });

  test('gives each round the conversions of its arguments', async () => {
    const texts = await java.run((c) =>
      list(c, builder(c, ''), builder(c, 'x')).each((text) => [
        text
          .invoke('append', [1])
          .invoke('append', [1.5])
          .invoke('append', [true])
          .invoke('length'),
        text.invoke('insert', [0, 5n]).invoke('toString'),
        text.invoke('toString').invoke('replace', ['1', '2']).invoke('formatted', ['unused']),
      ]),
    );
    expect(texts).toEqual([
      [8, '511.5true', '522.5true'],
      [9, '5x11.5true', '5x22.5true'],
    ]);
  });

  test('is traced in every round', async () => {
    let steps;
    await java.run((c) => lengths(c, ['a', 'b', 'c']), { trace: (all) => (steps = all) });
    expect(steps).toContainEqual(
      expect.objectContaining({ member: 'java.lang.String.length()', runs: 3 }),
    );
  });
});
