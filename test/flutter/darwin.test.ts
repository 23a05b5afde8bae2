import { describe, expect, test } from 'vitest';
import { testAppleCookbook } from './apple-cookbook.js';
import { buildDarwin } from './build.js';
import { testCalls, testDetaching, testDoubles, testRestarts, usePlatform } from './suite.js';

describe('iOS', () => {
  const ios = usePlatform('iOS', buildDarwin);
  testCalls(ios);
  testRestarts(ios);
  testDetaching(ios);
  testDoubles(ios);
  describe('the cookbook', () => testAppleCookbook(ios));

  test('the example shows the version and follows the battery, under a policy too', async () => {
    const { device, app } = ios.newApp();
    expect(await app.step('example')).toBe(null);
    await app.isolate.noted('iOS 18.2\nBattery: 87%');
    await device.perform('battery 0.5');
    await app.isolate.noted('iOS 18.2\nBattery: 50%');
  });

  test("each of the delegates' events comes once, with two engines or before Dart", async () => {
    const ways = ['url', 'sceneURL', 'activity', 'sceneActivity', 'shortcut', 'sceneShortcut'];
    const announce = (how) => `system ${how} app:${how}`;
    const { device, app } = ios.newApp(['attach a', 'attach b', 'configure', announce('connect')]);
    await app.step('listen links');
    await app.step('listen shortcuts');
    expect(await app.events('links', 2)).toEqual(['app:connect', 'app:connect']);
    await device.perform(...ways.map(announce));
    const sent = ways.map((how) => `app:${how}`);
    expect((await app.events('links', 4)).sort()).toEqual(sent.slice(0, 4).sort());
    expect(await app.events('shortcuts', 3)).toEqual(['app:connect', ...sent.slice(4)]);

    const listeners = () => {
      device.write('countURLListeners');
      return device.take(Number.isInteger);
    };
    expect(await listeners()).toBe(1);
    app.hotRestart();
    // The old connection unsubscribes from a thread of its own.
    await expect.poll(listeners).toBe(0);
    await device.perform('system url app:again', 'system url app:again');
    await app.step('listen urls');
    await device.perform('system url app:last');
    expect(await app.events('urls', 3)).toEqual(['app:again', 'app:again', 'app:last']);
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

// The plugin differs from that of iOS only in its events, and in how it learns of the engine's end.
describe('macOS', () => {
  const macOS = usePlatform('macOS', buildDarwin);
  testDetaching(macOS);

  test('a URL that comes before Dart listens waits, and so do the latest 64', async () => {
    const links = Array.from({ length: 70 }, (_, index) => `app:${index}`);
    const { device, app } = macOS.newApp(['attach a', 'attach b']);
    await device.perform(...links.map((link) => `system url ${link}`));
    await app.step('listen urls');
    expect(await app.events('urls', 64)).toEqual(links.slice(6));
  });

  test('the example shows the version', async () => {
    const { app } = macOS.newApp(['attach a']);
    expect(await app.step('example')).toBe(null);
    expect(app.isolate.notes).toEqual([expect.stringMatching(/^macOS .*\d.*\nBattery: unknown$/)]);
  });
});
