import { expect, test } from 'vitest';
import { buildAndroid } from './build.js';
import { Engine } from './engine.js';
import {
  failure,
  testCalls,
  testDetaching,
  testDoubles,
  testRestarts,
  usePlatform,
} from './suite.js';

const android = usePlatform('android', buildAndroid);

testCalls(android);
testRestarts(android);
testDetaching(android);
testDoubles(android, [
  ['rogue a heap', 'sent a buffer that is not direct'],
  ['rogue a flip', 'sent a flipped buffer'],
  ['rogue a keep', 'crashed with IndexOutOfBoundsException'],
]);

test('the example shows the version and the battery, under a policy too', async () => {
  const { device, app } = android.newApp();
  expect(await app.step('example')).toBe(null);
  await app.isolate.noted('Android 15\nBattery: 87%');
  await device.perform('detach a');
  await device.noted('unregistered');
});

test("the manual's stream and isolate", async () => {
  const { device, app } = android.newApp(['attach a']);
  expect(await app.step('manualStream')).toBe(87);
  await device.noted('unregistered');
  expect(await app.step('manualIsolate')).toBe('15');
  expect(await app.step('listen urls')).toBe(null);
  expect(await app.events('urls', 1)).toEqual([expect.stringContaining('UNSUPPORTED_PLATFORM')]);
});

test("exposes the context, and follows each engine's own activity", async () => {
  const { device, app } = android.newApp(['attach a', 'attach b']);
  const headless = new Engine(device, 'b');
  const none = failure('MEMBER_NOT_FOUND', 'activity');
  expect(await app.step('context')).toBe('application');
  expect(await app.step('activity')).toEqual(none);
  await device.perform('showActivity a upright');
  expect(await app.step('activity')).toBe('upright');
  expect(await headless.step('activity')).toEqual(none);
  expect(await headless.step('context')).toBe('application');
  await device.perform('beginRotation a');
  expect(await app.step('activity')).toEqual(none);
  await device.perform('endRotation a sideways');
  expect(await app.step('activity')).toBe('sideways');
  await device.perform('finishActivity a');
  expect(await app.step('activity')).toEqual(none);
});

test('tells Dart unasked when the plugin is removed', async () => {
  const { device, app } = android.newApp();
  await app.step('subscribe');
  await expect.poll(() => app.sent.length).toBeGreaterThan(3);
  await device.perform('detach a');
  await app.isolate.noted('DISCONNECTED');
});

test('the Dart doubles need the binding and the root isolate, and buffer one message', async () => {
  const { app } = android.newApp([]);
  expect((await app.step('handleWithoutBinding')).thrown).toContain('binding');
  expect((await app.step('handleInBackgroundIsolate')).thrown).toContain('background isolate');
  app.isolate.write('message rogue AQ==\nmessage rogue Ag==');
  expect(await app.step('handleLate')).toEqual([2]);
});
