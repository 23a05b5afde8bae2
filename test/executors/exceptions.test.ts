import { describe, expect, test } from 'vitest';
import { calls } from '../support/calls.js';
import { failureOf, platforms, useConnection } from '../support/harness.js';

const exceptions = {
  java: {
    raise: (c) => c.classFromString('java.lang.Integer').invoke('parseInt', ['x']),
    raised: 'java.lang.NumberFormatException',
    supertype: 'java.lang.IllegalArgumentException',
    make: (c) => c.newJavaObjectFromConstructor('java.lang.IllegalStateException', ['mine']),
    made: 'java.lang.IllegalStateException',
  },
  objc: {
    raise: (c) => calls.objc.newList(c).invoke('objectAtIndex:', [9]),
    raised: 'NSRangeException',
    supertype: 'NSException',
    make: (c) =>
      c
        .classFromString('NSException')
        .invoke('exceptionWithName:reason:userInfo:', ['Mine', 'mine', null]),
    made: 'Mine',
  },
};

describe.each(platforms)('%s', (platform) => {
  const warnings = [];
  const host = useConnection(platform, { onWarning: (message) => warnings.push(message) });
  const { raise, raised, supertype, make, made } = exceptions[platform];
  const sorting = (compare) => host.run((c) => calls[platform].sort(c, compare));

  test('an error lists the supertypes, and a context gets no handle to it', async () => {
    const error = await failureOf(host.run(raise));
    expect(error.native.supertypes).toContain(supertype);
    expect('thrown' in error).toBe(false);
  });

  test('an exception that callbacks let through arrives as itself', async () => {
    const error = await failureOf(sorting(() => sorting(() => host.run(raise))));
    expect([error.code, error.native.className]).toEqual(['NATIVE_EXCEPTION', raised]);
  });

  test('a callback throws a native exception by throwing its handle', async () => {
    using exception = await host.run(make);
    const error = await failureOf(sorting(() => Promise.reject(exception)));
    expect(error.native).toMatchObject({ className: made, message: 'mine' });
  });

  test('an exception that a callback catches, or never waits for, leaves no handle', async () => {
    let late;
    await sorting(async () => {
      await failureOf(host.run(raise));
      late = failureOf(host.run(raise));
      return 0;
    });
    expect((await late).native.className).toBe(raised);
    expect((await host.connection.stats()).handles).toBe(0);
  });

  test('an error from an earlier call, or a released handle, still fails the caller', async () => {
    const earlier = await failureOf(host.run(raise));
    const released = await host.run(make);
    released.release();
    for (const [thrown, text] of [
      [earlier, earlier.native.message],
      [released, released.className],
    ]) {
      expect((await failureOf(sorting(() => Promise.reject(thrown)))).message).toContain(text);
    }
  });

  test('an error that reaches a caller is no warning', async () => {
    await failureOf(sorting(() => Promise.reject(new Error('heard'))));
    expect(warnings).toEqual([]);
  });

  if (platform !== 'java') return;

  test('an error that native code swallows is a warning', async () => {
    const typo = () => undefined.length;
    await host.run((c) =>
      c.newJavaObjectFromConstructor('java.util.concurrent.FutureTask', [typo]).invoke('run'),
    );
    expect(warnings).toEqual([expect.stringMatching(/swallowed.*TypeError.*length/)]);
  });
});
