// What the plugin does on every platform: its Dart, the doubles, its native half and the executor.
import { beforeAll, expect, test } from 'vitest';
import { buildDart } from './build.js';
import { Device, Engine } from './engine.js';

export const failure = (code: string, text: string) => ({
  code,
  message: expect.stringContaining(text),
});

export function usePlatform(platform: string, build: (platform: string) => Promise<string[]>) {
  let commands;
  beforeAll(async () => {
    commands = { native: await build(platform), dart: buildDart() };
  });
  const newDevice = () => new Device(platform, commands);
  return {
    newDevice,
    /** The app configures its executor after plugins have registered, as an activity would. */
    newApp(setUp = ['attach a', 'configure']) {
      const device = newDevice();
      for (const each of setUp) device.write(each);
      return { device, app: new Engine(device, 'a') };
    },
  };
}

type Platform = ReturnType<typeof usePlatform>;

export function testCalls({ newApp }: Platform) {
  test("runs dna's code with no setting up, and leaves the binding to main", async () => {
    const { app } = newApp(['attach a']);
    expect(await app.step('hasBinding')).toBe(false);
    expect(await app.step('dna')).toBe('farcall');
  });

  test("runs the manual's first call", async () => {
    const { app } = newApp(['attach a']);
    expect(await app.step('manual')).toBe(null);
    expect(app.isolate.notes).toEqual([expect.stringMatching(/\d/)]);
  });

  test('serves the shared executor, on the main thread unless told otherwise', async () => {
    const { device, app } = newApp();
    expect(await app.step('isMain')).toBe(true);
    expect(await app.step('isMainElsewhere')).toBe(false);
    expect(await app.step('secret')).toEqual(failure('DENIED', 'Probe#secret'));
    expect(await app.step('many')).toEqual([...Array(200).keys()]);
    expect(await app.step('bytes')).toEqual([2 ** 20, true]);
    await app.step('expose');
    device.write('greet');
    await device.noted('Hello, Ada');
  });

  test('never lets the main thread wait for Dart', async () => {
    const { app } = newApp();
    expect(await app.step('applyElsewhere')).toBe('applied!');
    expect(await app.step('tell')).toBe(null);
    await app.isolate.noted('told');
    const refusal = await app.step('applyOnMain');
    expect(refusal.code).toBe('TIMEOUT');
    expect(refusal.message).toMatch(/main thread may (not wait|wait 0 ms)/);
  });

  test('outlasts messages that are none of its own', async () => {
    const { device, app } = newApp();
    await app.step('subscribe');
    for (const data of ['-', 'AQID']) {
      await device.perform(`send a 0 dev.farcall ${data}`);
      app.fromPlatform('message', 'dev.farcall', data);
    }
    device.write('fire one;fire two');
    await expect.poll(() => app.isolate.notes).toEqual(['one', 'two']);
  });

  test('says so when the native half is missing, and tries again at the next call', async () => {
    const { device, app } = newApp([]);
    expect(await app.step('dna')).toEqual(failure('HOST_UNAVAILABLE', 'run it again'));
    await device.perform('attach a');
    expect(await app.step('dna')).toBe('farcall');
  });
}

export function testRestarts({ newApp }: Platform) {
  test('a hot restart frees the old state before any call is made', async () => {
    const { device, app } = newApp();
    await app.step('retain');
    await app.step('subscribe');
    expect(await app.step('handles')).toBe(1);
    app.hotRestart();
    await device.noted('unlistened');
    expect(await app.step('handles')).toBe(0);
  });

  test("a new isolate ignores the old connection's messages, whenever they come", async () => {
    const { app } = newApp();
    expect(await app.step('dna')).toBe('farcall');
    // A welcome, and the result of request 1, for which the new isolate will be waiting too.
    const stale = app.received.splice(0);
    expect(stale).toHaveLength(2);
    app.hotRestart();
    app.onSend = () => app.isolate.write(stale.join('\n'));
    expect(await app.step('isMain')).toBe(true);
  });

  test('opening another transport ends the connection before it', async () => {
    const { device, app } = newApp();
    await app.step('subscribe');
    expect(await app.step('openAnother')).toContain('an isolate has one connection');
    await device.noted('unlistened');
    await app.isolate.noted('DISCONNECTED');
    expect(await app.step('isMain')).toBe(false);
  });

  test('closing frees the state, and the next call connects again', async () => {
    const { device, app } = newApp();
    await app.step('subscribe');
    await app.step('close');
    await device.noted('unlistened');
    expect(await app.step('closeAndCall')).toBe(true);
  });

  test('other engines and isolates leave a connection alone', async () => {
    const { device, app } = newApp(['attach a', 'attach b', 'configure']);
    const other = new Engine(device, 'b');
    await app.step('retain');
    expect(await other.step('handles')).toBe(0);
    await device.perform('detach b');
    await app.step('registerAgain');
    expect(await app.step('withoutRoot')).toEqual(
      failure('UNSUPPORTED_PLATFORM', 'RootIsolate.current'),
    );
    expect(await app.step('inIsolates')).toEqual(['farcall', 'applied!', 0, true]);
    expect(await app.step('use')).toBe(true);
  });

  test("a background isolate's connection ends with it, and at a hot restart", async () => {
    const { device, app } = newApp();
    await app.step('subscribeInIsolate');
    await device.perform('fire far');
    await app.isolate.noted('far');
    await app.step('killIsolate');
    await device.noted('unlistened');
    await app.step('subscribeInIsolate');
    app.hotRestart();
    await device.noted('unlistened');
  });
}

export function testDetaching({ newApp }: Platform) {
  test('detaching closes the connection', async () => {
    const { device, app } = newApp();
    await app.step('subscribe');
    await device.perform('detach a');
    await device.noted('unlistened');
    expect((await app.step('isMain')).code).toMatch(/DISCONNECTED|HOST_UNAVAILABLE/);
    await app.isolate.noted('DISCONNECTED');
  });

  test('a message that is queued for the main thread is not sent after detaching', async () => {
    const { device, app } = newApp();
    await app.step('subscribe');
    await expect.poll(() => app.sent.length).toBeGreaterThan(3); // Up to the stream's first pull.
    await device.perform('fire late', 'stall', 'detach a');
    await device.noted('unlistened');
    await device.perform();
    expect(device.violations).toEqual([]);
    expect(app.isolate.notes).not.toContain('late');
  });
}

/** @param more Offences that only this platform has, with what its doubles say to each. */
export function testDoubles({ newDevice }: Platform, more: string[][] = []) {
  test.each([
    ['rogue a thread', 'sent off the main thread'],
    ['rogue a twice', 'replied twice'],
    ['rogue a silent', 'did not reply'],
    ['attach a;detach a;rogue a send', 'sent after detaching'],
    ...more,
  ])('the doubles catch `%s`', async (commands, violation) => {
    const device = newDevice();
    device.write(commands);
    await expect.poll(() => device.violations).toEqual([violation]);
    device.violations.length = 0;
  });
}
