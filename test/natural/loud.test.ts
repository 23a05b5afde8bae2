// Where JavaScript cannot do what Java does, farcall says so.
import { FarcallError, live, natural } from 'farcall';
import { describe, expect, test } from 'vitest';
import { failureOf } from '../support/harness.js';
import { errorOf, useNatural, warningsOf } from './support.js';

const host = useNatural('java', { limits: { steps: 2000, messageBytes: 2 ** 20 } });

describe('a loop that never awaits', () => {
  test('is stopped, with nothing sent', async () => {
    const { java } = host.live;
    const items = await java.util.List.of(1).iterator();
    const error = await failureOf(() => {
      while (items.hasNext()) items.next();
    });
    expect(error.code).toBe('LIMIT_EXCEEDED');
    expect(error.message).toMatch(/hasNext\(\).*await may be missing/s);
    expect(await items.next()).toBe(1);
  });

  test('is stopped sooner if its arguments are large', async () => {
    const { Arrays } = host.live.java.util;
    let rounds = 0;
    const error = await failureOf(() => {
      for (; ; rounds++) Arrays.hashCode(new Uint8Array(2 ** 19));
    });
    expect(error.code).toBe('LIMIT_EXCEEDED');
    expect(rounds).toBeLessThan(20);
  });
});

describe('a boolean answer', () => {
  test('that a predicate did not await is warned of at once', async () => {
    const { java } = host.live;
    const { Files, Path } = java.nio.file;
    await java.util.stream.Stream.of(Path.of('a'))
      .filter((path) => !Files.isDirectory(path))
      .count();
    expect(host.warnings).toEqual([expect.stringMatching(/Files\.isDirectory\(.*await/)]);
  });

  test('that nothing used is warned of by the time of close', async () => {
    const warnings = await warningsOf(async (connection) => {
      const file = new (natural(connection).java.io.File)('a');
      if (file.exists()) await file.getName();
    });
    expect(warnings).toEqual([expect.stringMatching(/File\("a"\)\.exists\(\) was never used/)]);
  });

  test('that a recorded function tests in JavaScript is warned of, or refused', async () => {
    const warnings = await warningsOf(async (connection) => {
      const { java, $ } = live(connection);
      const items = java.util.List.of('').iterator();
      expect(() =>
        $.repeat(
          () => !items.hasNext(),
          () => 1,
        ),
      ).toThrow(/gave false/);
      $.lambda((text) => text.isBlank());
      $.lambda((text) => !text.isEmpty());
    });
    expect(warnings).toEqual([expect.stringMatching(/isEmpty\(\) is never used/)]);
  });

  test('that is used late, or that is beside the point, is not', async () => {
    const warnings = await warningsOf(async (connection) => {
      const { java, $ } = live(connection);
      const list = new java.util.ArrayList([1]);
      const wasEmpty = list.isEmpty();
      const answers = [];
      list.add(2);
      await list.forEach((n) => void answers.push(list.contains(n)));
      await $.settled();
      await list.stream().anyMatch((n) => list.contains(n));
      expect(await Promise.all([wasEmpty, ...answers])).toEqual([false, true, true]);
    });
    expect(warnings).toEqual([]);
  });
});

describe('a failure', () => {
  test('names the later calls that did not run', async () => {
    const { java } = host.live;
    const lock = await new java.util.concurrent.locks.ReentrantLock();
    const guarded = async () => {
      lock.lock();
      try {
        java.lang.Integer.valueOf('x').intValue();
        java.lang.System.setProperty('a', java.lang.String.valueOf(1));
      } finally {
        await lock.unlock();
      }
    };
    const error = await errorOf(guarded());
    expect(error.message.split('\n').slice(1)).toEqual([
      'These later calls did not run:',
      '  java.lang.System.setProperty("a", java.lang.String.valueOf(1))',
      expect.stringMatching(/^ {2}<.*ReentrantLock #\d+>\.unlock\(\)$/),
    ]);
    expect(error).toBeInstanceOf(FarcallError);
    expect(await error.thrown.getMessage()).toMatch(/"x"/);
  });

  test('counts them when they are many, and says nothing of its own expression', async () => {
    const { Integer } = host.live.java.lang;
    expect((await errorOf(Integer.valueOf('x').toString().length())).message).not.toMatch(/\n/);
    Integer.valueOf('x');
    for (let n = 0; n < 99; n++) Integer.valueOf(n);
    expect((await errorOf(Integer.valueOf(99))).message).toMatch(/valueOf\(4\)\n {2}and 95 more$/);
  });

  test.each([
    ['a call', ({ java }) => java.lang.Integer.parseInt('x')],
    ['a name', ({ java }) => java.lang.Mth.abs(1)],
    ['new', ({ java }) => new java.net.URI('a b')],
    ['an assignment', ({ java }) => (new java.awt.Point().z = 1)],
    ['a tool', ({ $ }) => $.fromJSON({ nope: 1 }, 'java.awt.Point')],
  ])('of %s has the stack of that line, and then of the await', async (_, write) => {
    const writesIt = { writesIt: (root) => void write(root) }.writesIt;
    Object.defineProperty(write, 'name', { value: 'culprit' });
    async function awaitsIt() {
      writesIt(host.live);
      await host.live.java.lang.Math.abs(1);
    }
    const frames = (await errorOf(awaitsIt())).stack.split('\n').filter((it) => /^ +at /.test(it));
    expect(frames[0]).toMatch(/culprit .*loud\.test/);
    expect(frames[1]).toMatch(/awaitsIt/);
  });

  test.each([
    [({ java }) => java.util.List.class.nope(), 'java.util.List.class.nope()'],
    [({ java }) => java.util.List.of(1).$.each((n) => n.nope()), 'item.nope()'],
    [
      ({ java, $ }) => java.lang.Math.abs($.lambda((n) => n)),
      'java.lang.Math.abs(lambda((arg0) => arg0))',
    ],
  ])('begins with the call as it was written (%#)', async (write, source) => {
    expect((await errorOf(write(host.live))).message.split(' (step')[0]).toBe(source);
  });

  test('that nobody awaits has the stack of its line too', async () => {
    (function culprit() {
      host.live.java.lang.Integer.parseInt('x');
    })();
    await expect.poll(() => host.strays.length).toBe(1);
    expect(host.strays[0].stack).toMatch(/\n +at culprit /);
  });

  test('of several round trips reaches $.settled() as one error with a code', async () => {
    const { java, $ } = host.live;
    java.lang.Integer.parseInt('x');
    for (let turn = 0; turn < 5; turn++) await null;
    java.lang.Math.mx();
    expect(await failureOf($.settled())).toMatchObject({
      code: 'NATIVE_EXCEPTION',
      errors: [{ code: 'NATIVE_EXCEPTION' }, { code: 'MEMBER_NOT_FOUND' }],
    });
  });

  test.each([
    ['a method as a field', ({ java }) => new java.lang.Object().hashCode],
    ['a field as a method', ({ java }) => new java.awt.Point().x()],
    ['awaiting no future', ({ java }) => new java.lang.Object().$.awaited()],
    ['a result that is too large', ({ java }) => new java.lang.String('ab').repeat(2 ** 20)],
  ])("for %s suggests nothing in a context's syntax", async (_, write) => {
    const { message } = await errorOf(write(host.live));
    expect(message).not.toMatch(/(?<!\$\.)\b(invoke|get|classFromString|retain|completion)\(/);
    expect(message).not.toMatch(/(?<!\$)\.awaited\(/);
  });
});

test('JSON.stringify of a live object throws, and a native toJSON is still called', async () => {
  const file = await new host.live.java.io.File('a');
  expect(() => JSON.stringify({ file })).toThrow(/java\.io\.File.*\$\.copy\(\)/);
  expect((await errorOf(file.toJSON('key'))).code).toBe('MEMBER_NOT_FOUND');
  expect(host.strays).toEqual([]);
});

test('timeoutMs and signal hold while an earlier round trip is waited for', async () => {
  const { java } = host.live;
  const log = await new java.util.ArrayList();
  const gate = await new java.util.concurrent.CompletableFuture();
  const opener = await gate.$.handle();
  const blocked = gate.get();
  await Promise.race([blocked, new Promise(setImmediate)]);
  expect((await failureOf(log.add(blocked).$.execute({ timeoutMs: 1 }))).code).toBe('TIMEOUT');
  const controller = new AbortController();
  const cancelled = log.add(blocked).$.execute({ signal: controller.signal });
  controller.abort();
  expect((await failureOf(cancelled)).code).toBe('CANCELLED');
  const context = host.connection.context();
  context.use(opener).invoke('complete', [1]);
  await context.execute({ thread: 'background' });
  opener.release();
  expect(await log.size()).toBe(0);
});
