import { describe, expect, test } from 'vitest';
import { buildDarwin } from './build.js';
import { testCalls, testDetaching, testDoubles, testRestarts, usePlatform } from './suite.js';

describe('iOS', () => {
  const ios = usePlatform('iOS', buildDarwin);
  testCalls(ios);
  testRestarts(ios);
  testDetaching(ios);
  testDoubles(ios);

  test('the example shows the version and the battery', async () => {
    const { app } = ios.newApp(['attach a']);
    expect(await app.step('example')).toBe(null);
    expect(app.isolate.notes).toEqual(['iOS 18.2\nBattery: 87%']);
  });

  test('an event after destroyContext closes the connection, and not the app', async () => {
    const { device, app } = ios.newApp();
    await app.step('subscribe');
    await device.perform('destroyContext a', 'fire late');
    await device.noted('unlistened');
  });

  test('tells Dart when the executor ends the connection', async () => {
    const { device, app } = ios.newApp();
    await app.step('subscribe');
    const tag = Buffer.from(app.sent.at(-1), 'base64').subarray(0, 8);
    const broken = Buffer.concat([tag, Buffer.of(0xc1)]);
    device.write(`send a 0 dev.farcall ${broken.toString('base64')}`);
    await expect
      .poll(() => app.received.at(-1))
      .toBe(`message dev.farcall ${tag.toString('base64')}`);
    await app.isolate.noted('DISCONNECTED');
    expect(await app.step('isMain')).toBe(true);
  });
});

// The plugin differs from that of iOS only in how it learns of the engine's end.
describe('macOS', () => {
  const macOS = usePlatform('macOS', buildDarwin);
  testDetaching(macOS);

  test('the example shows the version', async () => {
    const { app } = macOS.newApp(['attach a']);
    expect(await app.step('example')).toBe(null);
    expect(app.isolate.notes).toEqual([expect.stringMatching(/^macOS .*\d.*\nBattery: unknown$/)]);
  });
});
