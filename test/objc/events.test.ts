// The ways that Cocoa tells of events: key-value observing, delegates, and target and action.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cast, natural } from 'farcall';
import { launch } from 'farcall/node';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { useConnection } from '../support/harness.js';
import { call, expectFailure, send } from './support.js';

const objc = useConnection('objc', { mainThreadWaitMs: 0 });
const observers = () => call(objc, 'Thermostat', 'observers');

describe('key-value observing', () => {
  test('gives the value now and each change, and unsubscribes', async () => {
    using thermostat = await call(objc, 'Thermostat', 'new');
    const seen = [];
    for await (const change of objc.connection.observe(thermostat, 'degrees', { initial: true })) {
      if (seen.push(change) === 3) break;
      await objc.run((c) => c.use(thermostat).set('degrees', seen.length + 0.5));
    }
    expect(seen).toMatchObject([
      { keyPath: 'degrees', kind: 'setting', new: 0 },
      { old: 0, new: 1.5 },
      { old: 1.5, new: 2.5 },
    ]);
    await expect.poll(observers).toBe(0);
  });

  test('keeps the object alive until it has unsubscribed, and gives null for nil', async () => {
    const thermostat = await call(objc, 'Thermostat', 'new');
    for await (const change of objc.connection.observe(thermostat, 'room', { initial: true })) {
      expect(change.new).toBe(null);
      thermostat.release();
      expect(await observers()).toBe(1);
      break;
    }
    await expect.poll(observers).toBe(0);
  });

  test('a key that the object lacks is an error, not silence', async () => {
    using thermostat = await call(objc, 'Thermostat', 'new');
    const changes = objc.connection.observe(thermostat, 'degres')[Symbol.asyncIterator]();
    await expectFailure(changes.next(), 'NATIVE_EXCEPTION', 'NSUnknownKeyException');
    expect(await observers()).toBe(0);
  });
});

test('emit does not claim a method that is given a completion handler', async () => {
  const events = objc.connection.stream((c, emit) => {
    c.notify(emit, [send(c, 'Thermostat', 'claimsOf:', cast('DownloadDelegate', emit))]);
  });
  for await (const claims of events) {
    expect(claims).toEqual([true, false, false]);
    break;
  }
});

test('an action runs where the main thread cannot wait', async () => {
  let target;
  const fired = new Promise((resolve) => {
    target = { 'tick:': resolve };
  });
  const selector = 'scheduledTimerWithTimeInterval:target:selector:userInfo:repeats:';
  using _timer = await objc.run(
    (c) => send(c, 'NSTimer', selector, 0.01, target, 'tick:', null, false),
    { thread: 'main' },
  );
  using sender = await fired;
  expect(sender.className).toBe('NSTimer');
  objc.connection.release(target);
});

/** An X server of this test's own. */
async function display(): Promise<string> {
  const server = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  onTestFinished(() => void server.kill());
  await once(server, 'spawn');
  const [number] = await once(server.stdout, 'data');
  return `:${String(number).trim()}`;
}

test.runIf(process.platform === 'linux')(
  "a window's button calls back into the script",
  async () => {
    vi.stubEnv('DISPLAY', await display());
    onTestFinished(() => void vi.unstubAllEnvs());
    await using connection = await launch('objc', {
      libraries: ['AppKit'],
      mainThreadWaitMs: 60_000,
    });
    const { NSApplication, NSButton, NSEvent, NSWindow } = natural(connection);
    const onMain = (chain) => chain.$.execute({ thread: 'main' });
    const frame = { origin: { x: 0, y: 0 }, size: { width: 200, height: 100 } };

    const app = await onMain(NSApplication.sharedApplication());
    const window = await onMain(
      NSWindow.alloc().initWithContentRect$styleMask$backing$defer(frame, 1, 2, false),
    );
    const button = await onMain(NSButton.alloc().initWithFrame(frame));
    const pressed = new Promise((resolve) => {
      button.setTitle('Press');
      button.setTarget({ 'pressed:': async (sender) => resolve(await sender.title) });
      button.setAction('pressed:');
    });
    window.setContentView(button);
    await onMain(window.makeKeyAndOrderFront(null));

    // The click only joins the queue, so nothing happens unless the host runs the event loop.
    const [leftMouseDown, leftMouseUp] = [1, 2];
    const number = await onMain(window.windowNumber());
    const click = [leftMouseDown, leftMouseUp].map((type) =>
      NSEvent.mouseEventWithType$location$modifierFlags$timestamp$windowNumber$context$eventNumber$clickCount$pressure(
        type,
        { x: 50, y: 50 },
        0,
        0,
        number,
        null,
        0,
        1,
        1,
      ),
    );
    app.postEvent$atStart(click[0], false);
    await onMain(app.postEvent$atStart(click[1], false));
    expect(await pressed).toBe('Press');
  },
);
