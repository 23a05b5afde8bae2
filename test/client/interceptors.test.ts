import { Connection, type Interceptor, logging, offline } from 'farcall';
import { launch } from 'farcall/node';
import { expect, test } from 'vitest';
import { failureOf } from '../support/harness.js';

const batteryLevel = (connection) =>
  connection.traversingNative(
    (c) => c.classFromString('UIDevice').invoke('currentDevice').invoke('batteryLevel'),
    (c) => c.exposed('battery').invoke('getIntProperty', [4]),
  );
const open = (platform, ...interceptors: Interceptor[]) =>
  Connection.open(offline(platform), { interceptors });

test('an interceptor answers in place of an executor', async () => {
  const fake: Interceptor = {
    onRequest: ({ calls }) => (calls.at(-1) === '[… batteryLevel]' ? { result: 0.5 } : undefined),
  };
  expect(await batteryLevel(await open('objc', fake))).toBe(0.5);
  expect((await failureOf(batteryLevel(await open('java', fake)))).code).toBe('HOST_UNAVAILABLE');
});

test('an interceptor fails a request by throwing, and the others see that', async () => {
  const seen = [];
  const connection = await open(
    'java',
    { onRequest: () => expect.fail('no battery') },
    { onError: (_, error) => seen.push(error.message) },
  );
  await expect(batteryLevel(connection)).rejects.toThrow('no battery');
  expect(seen).toEqual(['no battery']);
});

test('an interceptor supplies the events of a stream', async () => {
  const connection = await open('objc', { onRequest: () => ({ result: ['a', 'b'] }) });
  const events = [];
  for await (const event of connection.notifications('Changed')) events.push(event);
  expect(events).toEqual(['a', 'b']);
});

test('one that fails while watching disturbs no call', async () => {
  const errors = [];
  const connection = await Connection.open(offline('java'), {
    interceptors: [{ onRequest: () => ({ result: 1 }), onResult: () => expect.fail('oops') }],
    onError: (error) => errors.push(error.message),
  });
  expect(await batteryLevel(connection)).toBe(1);
  expect(errors).toEqual(['oops']);
});

test('logging shows requests, results, errors and events, one line each', async () => {
  const lines = [];
  await using java = await launch('java', { interceptors: [logging((line) => lines.push(line))] });
  const run = (record) => java.traversingNative(null, record);

  await run((c) =>
    c
      .classFromString('java.util.Optional')
      .invoke('of', [2])
      .invoke('map', [(n) => n * 2])
      .invoke('get'),
  );
  await failureOf(
    run((c) => c.classFromString('java.lang.Integer').invoke('parseInt', ['1\n\x1b[2J'])),
  );
  for await (const _ of java.stream((c) =>
    c.classFromString('java.util.List').invoke('of', ['x']),
  ));

  expect(lines.map((line) => line.replace(/ \(\d+\.\d\d ms\)$/, ' (time)'))).toEqual([
    'farcall #1 → java.util.Optional.of(2); ….map(<function>); ….get()',
    'farcall callback function [2] (time)',
    'farcall #1 ← 4 (time)',
    'farcall #2 → java.lang.Integer.parseInt("1\\n\\u001b[2J")',
    expect.stringMatching(
      /^farcall #2 ✗ NATIVE_EXCEPTION [ -~]*NumberFormatException[ -~]* \(time\)$/,
    ),
    'farcall #3 → java.util.List.of("x"); listen(…)',
    'farcall #3 ← event "x" (time)',
    'farcall #3 ← null (time)',
  ]);
});
