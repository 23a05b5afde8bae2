import { expect, test } from 'vitest';
import { call } from '../java/support.js';
import { failureOf } from '../support/harness.js';
import { the, useKotlin } from './support.js';

const kotlin = useKotlin();
const greeter = (c, methods, options?) =>
  c.subclass('kfixtures.Greeter', methods, ['Zoë'], options);

test("an open class is extended, with its constructor's defaults and its properties", async () => {
  const greeting = await kotlin.run((c) => greeter(c, { getOpening: () => 'Hi' }).invoke('greet'));
  expect(greeting).toBe('Hi Zoë!');
});

test('an override gets the default arguments, and calls super', async () => {
  const greeting = await kotlin.run((c) => {
    const greet = c.lambda((it, times) => it.invokeSuper('greet', [times]).invoke('toUpperCase'));
    greeter(c, { greet }, { self: true }).invoke('greet');
  });
  expect(greeting).toBe('HELLO ZOË!');
});

test('a suspend function is overridden, and called on super', async () => {
  const load = (...args) => 20 + args.length;
  expect(await kotlin.run((c) => greeter(c, { load }).invoke('loadTwice'))).toBe(42);
  expect(await kotlin.run((c) => greeter(c, { load }).invokeSuper('load', ['a']))).toBe(1);
});

test("an interface's own bodies are inherited", async () => {
  const check = (c) => c.subclass('kfixtures.Check', { accepts: (n) => n % 2 === 0 });
  expect(await kotlin.run((c) => the(c, 'Functions').invoke('rejected', [check(c)]))).toEqual([
    1, 3,
  ]);
});

test('what is not open is final', async () => {
  const error = await failureOf(kotlin.run((c) => greeter(c, { closed: () => '' })));
  expect(error.message).toContain('kfixtures.Greeter.closed() is final');
});

test.each(['attempt', 'check'])('%s catches a checked exception from a callback', async (name) => {
  const outcome = await kotlin.run((c) => {
    const missing = call(c, 'java.nio.file.Path', 'of', 'no-such-file');
    const fail = c.lambda(() =>
      call(c, 'java.nio.file.Files', 'isHidden', missing.invoke('toRealPath')),
    );
    the(c, 'Catcher').invoke(name, [fail]);
  });
  expect(outcome).toMatch(/^caught .*no-such-file/);
});
