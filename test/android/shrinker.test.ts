// An app that R8 has shrunk, optimised and obfuscated, with the executor inside it.
import { describe, expect, test } from 'vitest';
import { call, classOf, make } from '../java/support.js';
import { failureOf } from '../support/harness.js';
import { onAndroid, onJvm, useApp } from './support.js';

const data = {
  status: 'PAID',
  lines: [
    { item: 'tea', count: 2 },
    { item: 'cup', count: 3 },
  ],
  history: { monday: 'PAID' },
};
const order = (c) => c.newNativeObjectFromJSON(data, 'com.example.Order');

describe.each([
  { name: 'the jar, on Android', args: onAndroid(35), isAndroid: true },
  // As in the Flutter plugin, msgpack-core keeps its own package here.
  { name: 'a source build, on a JVM', args: onJvm('shrunk-from-source.jar'), isAndroid: false },
])('$name', ({ args, isAndroid }) => {
  const app = useApp(args);
  const { run } = app;

  test('a kept class has its constructor, fields and nested classes', async () => {
    expect(await run((c) => make(c, 'com.example.Order').get('status'))).toBe('OPEN');
    expect(await run((c) => c.lookup('com.example.Order.CURRENCY'))).toBe('EUR');
    expect(await run((c) => c.lookup('com.example.Order.Status.PAID'))).toBe('PAID');
  });

  test('filling knows the generic types of private fields', async () => {
    expect(await run((c) => order(c).invoke('wasPaid', ['monday']))).toBe(true);
    expect(await run((c) => order(c).snapshot())).toEqual(data);
  });

  test('a kept interface takes a callback', async () => {
    const price = (line) => run((c) => c.use(line).get('count')).finally(() => line.release());
    expect(await run((c) => order(c).invoke('total', [price]))).toBe(5);
  });

  test('a marked member survives in an unmarked class', async () => {
    expect(await run((c) => call(c, 'com.example.Partly', 'marked'))).toBe('here');
    expect(await run((c) => make(c, 'com.example.Partly').get('kept'))).toBe(1);
  });

  test('what is not kept is renamed', async () => {
    expect(classOf(await run((c) => c.exposed('unkept').retain()))).not.toContain('Unkept');
  });

  test.each([
    ['class', 'CLASS_NOT_FOUND', (c) => make(c, 'com.example.Unkept')],
    ['method', 'MEMBER_NOT_FOUND', (c) => c.exposed('unkept').invoke('greet')],
    ['static method', 'MEMBER_NOT_FOUND', (c) => call(c, 'com.example.Partly', 'unmarked')],
    ['field', 'MEMBER_NOT_FOUND', (c) => make(c, 'com.example.Partly').get('dropped')],
    [
      'key',
      'MEMBER_NOT_FOUND',
      (c) => c.newNativeObjectFromJSON({ dropped: 1 }, 'com.example.Partly'),
    ],
  ])('a %s that was not kept is %s, with a hint on Android alone', async (_, code, record) => {
    const error = await failureOf(run(record));
    expect(error.code).toBe(code);
    expect(/R8 or ProGuard.*@dev\.farcall\.Keep/.test(error.message), error.message).toBe(
      isAndroid,
    );
  });

  test("a native stack still ends before the executor's frames", async () => {
    const error = await failureOf(run((c) => call(c, 'java.lang.Integer', 'parseInt', 'x')));
    expect(String(error.native.stack)).toContain('parseInt');
    expect(String(error.native.stack)).not.toContain('Thread.run');
  });

  test('a policy still knows the executor by name', async () => {
    const c = app.guarded.context();
    call(c, 'dev.farcall.Farcall', 'shared');
    expect((await failureOf(c.execute())).code).toBe('DENIED');
  });
});
