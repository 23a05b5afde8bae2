import { cast } from 'farcall';
import { connect, listen } from 'farcall/node';
import { describe, expect, onTestFinished, test } from 'vitest';
import { run } from '../support/calls.js';
import { fixtures, useConnection } from '../support/harness.js';
import { array, call, expectFailure, send, text } from './support.js';

const objc = useConnection('objc', { mainThreadWaitMs: 0, limits: { steps: 5000 } });
const apply = (c, fn, value) => send(c, 'Callers', 'apply:to:', cast('id (^)(id)', fn), value);
const walk = (c, items, fn) => array(c, items).invoke('enumerateObjectsUsingBlock:', [fn]);

/** A `Callers` that keeps `transform`, and a listener that notifies `heard`. */
function keeping(c, transform, heard) {
  const callers = send(c, 'Callers', 'new');
  const listener = heard
    ? cast(
        'void (^)(id)',
        c.lambda((x) => c.notify(heard, [x])),
      )
    : null;
  callers.invoke('keepListener:transform:', [listener, cast('id (^)(id)', transform)]);
  return callers;
}

describe('recorded functions', () => {
  test('one is a block, on a main thread that cannot wait too', async () => {
    const sorted = await objc.run(
      (c) =>
        array(c, ['a', 'c', 'b']).invoke('sortedArrayUsingComparator:', [
          c.lambda((a, b) => b.invoke('compare:', [a])),
        ]),
      { thread: 'main' },
    );
    expect(sorted).toEqual(['c', 'b', 'a']);
  });

  test("they are a delegate's methods, on that thread too", async () => {
    const answers = await objc.run(
      (c) => {
        const callers = send(c, 'Callers', 'new');
        const methods = {
          'valueNamed:': c.lambda((name) => name.invoke('uppercaseString')),
          'scale:by:': c.lambda(() => 2.5),
        };
        callers.set('delegate', cast('Settings', methods));
        callers.invoke('consult');
      },
      { thread: 'main' },
    );
    expect(answers).toEqual(['THEME', 2.5, true]);
  });

  test("each captures its round's element, and an enclosing function's parameter", async () => {
    const joined = await objc.run((c) =>
      array(c, ['a', 'b'])
        .each((item) =>
          c.lambda((outer) =>
            apply(
              c,
              c.lambda((inner) => [item, outer, inner]),
              3,
            ),
          ),
        )
        .each((fn) => apply(c, fn, 2)),
    );
    expect(joined).toEqual([
      ['a', 2, 3],
      ['b', 2, 3],
    ]);
  });

  test('one can stop an enumeration, and notify without waiting', async () => {
    const heard = [];
    const listener = (...args) => void heard.push(args);
    await objc.run((c) =>
      walk(
        c,
        ['a', 'b'],
        c.lambda((item, index) => {
          c.notify(listener, [item, index]);
          return { stop: true };
        }),
      ),
    );
    await expect.poll(() => heard).toEqual([['a', 0]]);
  });

  test.each([
    ['a BOOL', (c, item) => send(c, 'Scalars', 'echoFlag:', item.invoke('isEqual:', [2]))],
    ['an integer', (c, item) => send(c, 'Scalars', 'echoInt:', item)],
    ['a cast', (_, item) => cast('BOOL', item.invoke('isEqual:', [2]))],
  ])('one stops an enumeration by %s that it has worked out', async (_, stopsAt) => {
    const visited = await objc.run((c) => {
      const seen = send(c, 'NSMutableArray', 'array');
      const visit = c.lambda((item) => {
        seen.invoke('addObject:', [item]);
        return { stop: stopsAt(c, item) };
      });
      walk(c, [0, 2, 3], visit);
      const test = c.lambda((item) => ({ stop: stopsAt(c, item), value: true }));
      const passed = array(c, [0, 2, 3]).invoke('indexesOfObjectsPassingTest:', [test]);
      c.returnVar = [seen, passed.get('count')];
    });
    expect(visited).toEqual([[0, 2], 2]);
  });

  test('a comparator gives its order by the sign of a cast number too', async () => {
    const order = await objc.run((c) => {
      const compare = cast(
        'NSComparator',
        c.lambda((a) => cast('int', a)),
      );
      c.returnVar = [-5, 7].map((n) => send(c, 'Handlers', 'same:', compare).call([n, 0]));
    });
    expect(order).toEqual([-1, 1]);
  });

  test('one feeds a stream, and settles a completion', async () => {
    const events = objc.connection.stream((c, emit) => {
      walk(
        c,
        ['abc'],
        c.lambda((item) => c.notify(emit, [item.get('length')])),
      );
    });
    for await (const event of events) {
      expect(event).toBe(3);
      break;
    }
    const outcome = await objc.run((c) => {
      const done = c.completion();
      walk(
        c,
        ['x'],
        c.lambda((item) => c.notify(done, [item])),
      );
      done.awaited();
    });
    expect(outcome).toBe('x');
  });

  test('one holds only what it uses, until it is let go', async () => {
    const before = await call(objc, 'Owned', 'live');
    const fn = await objc.run((c) => {
      const used = send(c, 'Owned', 'new');
      send(c, 'Owned', 'new');
      c.lambda(() => used).retain();
    });
    expect(await call(objc, 'Owned', 'live')).toBe(before + 1);
    fn.release();
    await expect.poll(() => call(objc, 'Owned', 'live')).toBe(before);
  });

  test('several threads call one at once, after its run', async () => {
    using callers = await objc.run((c) => {
      const prefix = text(c, '#');
      c.returnVar = keeping(
        c,
        c.lambda((x) =>
          array(c, [[1], 2]).each(() => prefix.invoke('stringByAppendingString:', [x])),
        ),
      );
    });
    const words = (thread) => Array.from({ length: 500 }, (_, i) => `${thread}.${i}`);
    const threads = [0, 1, 2, 3];
    const results = await Promise.all(
      threads.map((thread) =>
        objc.run(
          (c) => array(c, words(thread)).each((x) => c.use(callers).invoke('transform:', [x])),
          { thread: 'background' },
        ),
      ),
    );
    expect(results).toEqual(threads.map((thread) => words(thread).map((x) => [`#${x}`, `#${x}`])));
  });

  test('one keeps its callback after its run, and still answers after its client has left', async () => {
    const host = await listen('objc', fixtures.objc);
    onTestFinished(() => host.close());
    const heard = [];
    {
      await using first = await connect({ port: host.port, token: host.token });
      await run(first, (c) => {
        const callers = keeping(
          c,
          c.lambda((x) => x.get('length')),
          (x) => void heard.push(x),
        );
        send(c, 'Callers', 'expose:as:', callers, 'callers');
      });
      await run(first, (c) => c.exposed('callers').invoke('fireOnThread:', ['early']));
      await expect.poll(() => heard).toEqual(['early']);
    }
    await using second = await connect({ port: host.port, token: host.token });
    await run(second, (c) => c.exposed('callers').invoke('fire:', ['late']));
    expect(await run(second, (c) => c.exposed('callers').invoke('transform:', ['four']))).toBe(4);
  });

  test('a native exception reaches the caller as itself, and any failure names its step', async () => {
    const outOfRange = (c) => c.lambda(() => array(c, []).invoke('objectAtIndex:', [1]));
    expect(
      await objc.run((c) => send(c, 'Callers', 'catchFrom:', cast('id (^)(id)', outOfRange(c)))),
    ).toMatch(/^NSRangeException \//);
    const error = await expectFailure(
      objc.run((c) => apply(c, outOfRange(c), 1)),
      'NATIVE_EXCEPTION',
      'Step 2, in a recorded function',
    );
    expect(error.native.className).toBe('NSRangeException');
    await expectFailure(
      objc.run((c) =>
        apply(
          c,
          c.lambda((x) => x.invoke('lenght')),
          'a',
        ),
      ),
      'MEMBER_NOT_FOUND',
      /in a recorded function.*length/,
    );
    await expectFailure(
      objc.run((c) =>
        apply(
          c,
          c.lambda((_, missing) => missing),
          'a',
        ),
      ),
      'BAD_ARGUMENT',
      'passes only 1',
    );
  });

  test('endless recursion is LIMIT_EXCEEDED', async () => {
    const recursion = objc.run((c) => {
      const callers = send(c, 'Callers', 'new');
      const again = c.lambda((x) => callers.invoke('transform:', [x]));
      callers.invoke('keepListener:transform:', [null, cast('id (^)(id)', again)]);
      callers.invoke('transform:', [1]);
    });
    const { message } = await expectFailure(recursion, 'LIMIT_EXCEEDED', 'nested');
    expect(message.length).toBeLessThan(500);
  });

  test("a trace counts the body's runs", async () => {
    const traces = [];
    await objc.run(
      (c) =>
        walk(
          c,
          ['a', 'b', 'c'],
          c.lambda((x) => x.get('length')),
        ),
      { trace: (trace) => traces.push(trace) },
    );
    expect(JSON.stringify(traces)).toMatch(/length[^}]*"runs":3/);
  });

  describe('under a policy', () => {
    const guarded = useConnection('objc', { policy: { deny: ['NSString#uppercaseString'] } });
    test('its steps are checked', async () => {
      await expectFailure(
        guarded.run((c) =>
          walk(
            c,
            ['a'],
            c.lambda((x) => x.invoke('uppercaseString')),
          ),
        ),
        'DENIED',
      );
    });
  });
});

describe('repeat', () => {
  test('tests a number as C does', async () => {
    const popped = await objc.run((c) => {
      const stack = send(c, 'NSMutableArray', 'arrayWithArray:', [1, 2, 3]);
      c.repeat(
        () => stack.get('count'),
        () => {
          const last = stack.invoke('lastObject');
          stack.invoke('removeLastObject');
          return last;
        },
      );
    });
    expect(popped).toEqual([3, 2, 1]);
    expect(
      await objc.run((c) =>
        c.repeat(
          () => false,
          () => 1,
        ),
      ),
    ).toEqual([]);
  });

  test('takes any object for true, even a boxed zero', async () => {
    const items = await objc.run((c) => {
      const enumerator = array(c, [0, false]).invoke('objectEnumerator');
      let item;
      c.repeat(
        () => (item = enumerator.invoke('nextObject')),
        () => item,
      );
    });
    expect(items).toEqual([0, false]);
  });

  test('ends at the step limit', async () => {
    await expectFailure(
      objc.run((c) =>
        c.repeat(
          () => true,
          () => 1,
        ),
      ),
      'LIMIT_EXCEEDED',
      '5000 rounds',
    );
  });

  test('is cancelled with its request, inside a recorded function too', async () => {
    const abort = new AbortController();
    const slow = (c) =>
      c.repeat(
        () => true,
        () => {
          c.notify(() => abort.abort(), []);
          return send(c, 'NSThread', 'sleepForTimeInterval:', 0.05);
        },
      );
    await expectFailure(
      objc.run(
        (c) =>
          walk(
            c,
            [1],
            c.lambda(() => slow(c)),
          ),
        { signal: abort.signal },
      ),
      'CANCELLED',
    );
    // The loop would otherwise hold the thread for minutes.
    expect(await objc.run((c) => text(c, 'free'))).toBe('free');
  });
});
