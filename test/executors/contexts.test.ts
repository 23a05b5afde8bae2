import { JavaContext, NativeHandle, ObjCContext } from 'farcall';
import { launch } from 'farcall/node';
import { describe, expect, test } from 'vitest';
import { calls, run } from '../support/calls.js';
import { failureOf, platforms, useConnection } from '../support/harness.js';

describe.each(platforms)('%s', (platform) => {
  const host = useConnection(platform);
  const { echo, newList, newObject, add, sleep, sort } = calls[platform];
  const retainedList = () => host.run((c) => newList(c).retain());
  const contentsOf = (list) => host.run((c) => Object.assign(c, { returnVar: c.use(list) }));

  test('an empty context gives null', async () => {
    expect(await host.connection.context().execute()).toBe(null);
  });

  test('returnVar may be any structure of nodes and data', async () => {
    const result = await host.run((c) => {
      const one = echo(c, 1);
      c.returnVar = { one, more: [echo(c, 'two'), one, 3] };
    });
    expect(result).toEqual({ one: 1, more: ['two', 1, 3] });
  });

  test('each run of a context has a fresh object map', async () => {
    const c = host.connection.context();
    c.returnVar = newList(c);
    add(c.returnVar, 'once');
    expect(await Promise.all([c.execute(), c.execute()])).toEqual([['once'], ['once']]);
  });

  test('steps before a failure have run, and later ones have not', async () => {
    using list = await retainedList();
    const error = await failureOf(
      host.run((c) => {
        add(c.use(list), 'before');
        c.use(list).invoke('noSuchThing');
        add(c.use(list), 'after');
      }),
    );
    expect([error.code, error.step]).toEqual(['MEMBER_NOT_FOUND', 1]);
    expect(error.message).toMatch(/noSuchThing\W+ \(step 1\): /);
    expect(await contentsOf(list)).toEqual(['before']);
  });

  test('contexts run in the order they were executed', async () => {
    using list = await retainedList();
    const numbers = Array.from({ length: 2000 }, (_, index) => index);
    void host.run((c) => sleep(c, 20));
    await Promise.all(numbers.map((n) => host.run((c) => add(c.use(list), n))));
    expect(await contentsOf(list)).toEqual(numbers);
  });

  test('traversingNative runs the builder for this platform', async () => {
    const builders = [(c) => calls.objc.echo(c, 'objc'), (c) => calls.java.echo(c, 'java')];
    expect(await host.connection.traversingNative(...builders)).toBe(platform);
    const missing = builders.with(platform === 'objc' ? 0 : 1, null);
    const error = await failureOf(host.connection.traversingNative(...missing));
    expect(error.code).toBe('UNSUPPORTED_PLATFORM');
  });

  test("the other platform's context is refused", async () => {
    const other = platform === 'java' ? new ObjCContext() : new JavaContext();
    expect((await failureOf(host.connection.execute(other))).code).toBe('UNSUPPORTED_PLATFORM');
  });

  describe('handles', () => {
    test('count until released, and releasing twice is harmless', async () => {
      const handle = await host.run(newObject);
      expect(handle).toBeInstanceOf(NativeHandle);
      expect((await host.connection.stats()).handles).toBe(1);
      handle.release();
      handle.release();
      expect((await host.connection.stats()).handles).toBe(0);
      expect((await failureOf(host.run((c) => echo(c, [handle])))).code).toBe('RELEASED_HANDLE');
    });

    test('may be released while a context that uses them is queued', async () => {
      const list = await retainedList();
      void host.run((c) => sleep(c, 50));
      const contents = contentsOf(list);
      list.release();
      expect(await contents).toEqual([]);
    });

    test('are freed when garbage-collected', async () => {
      await host.run(newObject).then(() => {});
      const afterCollection = () => {
        globalThis.gc();
        return host.connection.stats();
      };
      await expect.poll(afterCollection).toMatchObject({ handles: 0 });
    });

    test('belong to one connection', async () => {
      await using other = await launch(platform);
      const foreign = await run(other, newObject);
      using _own = await host.run(newObject);
      const error = await failureOf(host.run((c) => echo(c, foreign)));
      expect([error.code, error.message]).toEqual([
        'RELEASED_HANDLE',
        expect.stringContaining('another connection'),
      ]);
    });
  });

  describe('timeouts and signals', () => {
    test('skip the remaining steps, and leave the connection usable', async () => {
      using list = await retainedList();
      const controller = new AbortController();
      const blocked = (c) => {
        sort(c, () => {
          controller.abort();
          return new Promise(() => {});
        });
        add(c.use(list), 'skipped');
      };
      expect((await failureOf(host.run(blocked, { signal: controller.signal }))).code).toBe(
        'CANCELLED',
      );
      expect((await failureOf(host.run(blocked, { timeoutMs: 50 }))).code).toBe('TIMEOUT');
      expect(await contentsOf(list)).toEqual([]);
    });
  });

  test('a callback may wait for a context that was executed from outside it', async () => {
    const gate = { entered() {}, open() {} };
    const entered = new Promise((resolve) => Object.assign(gate, { entered: resolve }));
    const opened = new Promise((resolve) => Object.assign(gate, { open: resolve }));
    const sorting = host.run((c) =>
      sort(c, () => {
        gate.entered();
        return opened;
      }),
    );
    await entered;
    gate.open(await host.run((c) => echo(c, 1)));
    await sorting;
  });

  test('a trace has each step, with the failing one last', async () => {
    let steps;
    const trace = (traced) => {
      steps = traced;
    };
    await failureOf(host.run((c) => newList(c).invoke('noSuchThing').invoke('never'), { trace }));
    expect(steps).toMatchObject([
      { step: 0, type: expect.stringContaining('Array'), runs: 1 },
      { step: 1, type: null, call: expect.stringContaining('noSuchThing') },
    ]);
  });
});
