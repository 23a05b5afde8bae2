import { natural } from 'farcall';
import { launch } from 'farcall/node';
import { describe, expect, onTestFinished, test } from 'vitest';
import { javaProgram } from '../../src/node/java/command.js';
import { run } from '../support/calls.js';
import { start } from '../support/cli.js';
import { failureOf, fixtures, projectPath } from '../support/harness.js';
import { frame, hello, runMessage } from '../support/raw-client.js';
import { call } from './support.js';

const patience = { timeout: 120_000 };

async function small(heap, ...jvmArgs) {
  const java = await launch('java', { ...fixtures.java, jvmArgs: [`-Xmx${heap}`, ...jvmArgs] });
  onTestFinished(() => java.close());
  return java;
}

const abs = (java, steps = 1) =>
  run(java, (c) => {
    for (let i = 1; i <= steps; i++) call(c, 'java.lang.Math', 'abs', -i);
  });

test('a million steps fit the heap of a phone', patience, async () => {
  expect(await abs(await small('256m'), 1_000_000)).toBe(1_000_000);
});

test('what does not fit fails by itself', patience, async () => {
  const java = await small('24m');
  const tooMuch = {
    steps: () => abs(java, 400_000),
    message: () => run(java, (c) => call(c, 'java.util.Objects', 'isNull', new Uint8Array(4e7))),
    values: () => run(java, (c) => call(c, 'java.util.Objects', 'isNull', Array(6e5).fill('text'))),
    rounds: () =>
      run(java, (c) =>
        c.repeat(
          () => true,
          () => call(c, 'java.lang.Math', 'random'),
        ),
      ),
  };
  for (const [name, request] of Object.entries(tooMuch)) {
    const { code, message } = await failureOf(request());
    expect([name, code, message]).toEqual([name, 'LIMIT_EXCEEDED', expect.stringMatching(/-Xmx/)]);
    expect(await abs(java)).toBe(1);
  }
});

describe.each(['-XX:+UseG1GC', '-XX:+UseSerialGC'])('with %s', (collector) => {
  test('a method that fills the heap fails, and the client can free it', patience, async () => {
    const java = await small('32m', collector);
    for (const thread of [undefined, 'background', 'main']) {
      const error = await failureOf(run(java, (c) => call(c, 'fixtures.Hog', 'fill'), { thread }));
      expect(error.native.className).toBe('java.lang.OutOfMemoryError');
      await run(java, (c) => call(c, 'fixtures.Hog', 'free'));
    }
    expect(await abs(java)).toBe(1);
  });

  test('on a heap that stays full, every call settles and the host ends', patience, async () => {
    const java = await small('32m', collector);
    const onMain = (record) => run(java, record, { thread: 'main' });
    const main = await onMain((c) => call(c, 'java.lang.Thread', 'currentThread'));
    const stuck = failureOf(onMain((c) => call(c, 'fixtures.Faults', 'hang')));
    const stack = (c) =>
      call(c, 'java.util.Arrays', 'toString', c.use(main).invoke('getStackTrace'));
    await expect.poll(() => run(java, stack)).toMatch(/LockSupport\.park.*Faults\.hang/);
    main.release();
    await run(java, (c) => call(c, 'fixtures.Hog', 'fill')).catch(() => {});
    let isOpen = true;
    void java.closed.finally(() => {
      isOpen = false;
    });
    while (isOpen) await run(java, (c) => call(c, 'fixtures.Hog', 'fill')).catch(() => {});
    expect((await stuck).message).toMatch(/memory/i);
  });

  test('a host with no memory at all ends with its input', patience, async () => {
    const classpath = [projectPath('dist/java/farcall.jar'), ...fixtures.java.classpath].join(':');
    const options = ['-Xmx32m', collector, '-Xlog:gc:stderr', '-cp', classpath];
    const host = start(javaProgram(), [...options, 'dev.farcall.host.Host']);
    const starve = runMessage(1, [[0, [13, 'fixtures.Hog'], 'starve']]);
    host.child.stdin.write(Buffer.concat([frame(hello(null)), frame(starve)]));
    const fullCollections = () => host.stderr.split('Pause Full').length;
    await expect.poll(fullCollections, { timeout: 60_000 }).toBeGreaterThan(40);
    host.child.stdin.end();
    expect([0, 4]).toContain((await host.ended).status);
  });
});

test.for([
  ['allocate', 2000],
  ['allocateDirect', 400],
])('a loop of %s() that keeps nothing runs in flat memory', patience, async ([method, rounds]) => {
  const { ByteBuffer } = natural(await small('256m')).java.nio;
  const stored = await ByteBuffer[method](7);
  for (let round = 0; round < rounds; round++) await ByteBuffer[method](1 << 20).capacity();
  expect(await stored.capacity()).toBe(7);
});
