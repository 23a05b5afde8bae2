// The executor on Android's real framework classes, which Robolectric runs on a JVM.
import { cast } from 'farcall';
import { describe, expect, test } from 'vitest';
import { call, deferred, make } from '../java/support.js';
import { failureOf } from '../support/harness.js';
import { onAndroid, useApp } from './support.js';

const LISTENER = 'android.content.SharedPreferences.OnSharedPreferenceChangeListener';
const main = { thread: 'main' };

const preferences = (c) => c.exposed('context').invoke('getSharedPreferences', ['settings', 0]);
const put = (c, key) => preferences(c).invoke('edit').invoke('putInt', [key, 7]).invoke('commit');
const register = (c, listener) =>
  preferences(c).invoke('registerOnSharedPreferenceChangeListener', [listener]);
const mainLooper = (c) => call(c, 'android.os.Looper', 'getMainLooper');
const isMain = (c) => mainLooper(c).invoke('isCurrentThread');

describe.each([
  { level: 24, release: '7.0' },
  { level: 35, release: '15' },
])('API $level', ({ level, release }) => {
  const app = useApp(onAndroid(level));
  const { run } = app;

  test('Build.VERSION', async () => {
    expect(await run((c) => c.lookup('android.os.Build.VERSION.SDK_INT'))).toBe(level);
    expect(await run((c) => c.lookup('android.os.Build.VERSION.RELEASE'))).toBe(release);
  });

  test('a system service, through the exposed Context', async () => {
    const text = await run((c) => {
      const type = c.classFromString('android.content.ClipboardManager');
      const clip = call(c, 'android.content.ClipData', 'newPlainText', 'label', 'copied');
      c.exposed('context').invoke('getSystemService', [type]).invoke('setPrimaryClip', [clip]);
      const clipboard = c.exposed('context').invoke('getSystemService', ['clipboard']);
      clipboard.get('primaryClip').invoke('getItemAt', [0]).get('text');
    }, main);
    expect(text).toBe('copied');
  });

  describe('SharedPreferences, which holds its listeners weakly', () => {
    test('stores a value', async () => {
      expect(await run((c) => put(c, 'stored'))).toBe(true);
      expect(await run((c) => preferences(c).invoke('getInt', ['stored', 0]))).toBe(7);
    });

    test('loses a listener that nothing else holds, as it does in Java', async () => {
      await run((c) => register(c, () => {}));
      await expect
        .poll(() => app.connection.stats({ collect: true }))
        .toHaveProperty('callbacks', 0);
    });

    test('calls a listener that a handle holds, after a collection', async () => {
      const changed = deferred();
      const listener = cast(LISTENER, (source, key) => {
        source.release();
        changed.resolve(key);
      });
      using _held = await run((c) => {
        register(c, listener);
        call(c, 'java.util.Objects', 'requireNonNull', listener).retain();
      });
      expect(await app.connection.stats({ collect: true })).toHaveProperty('callbacks', 1);
      await run((c) => put(c, 'held'));
      expect(await changed.promise).toBe('held');
    });

    test('feeds a stream, after a collection', async () => {
      const changes = app.connection.stream((c, emit) => {
        register(c, emit);
        return () => preferences(c).invoke('unregisterOnSharedPreferenceChangeListener', [emit]);
      });
      const events = changes[Symbol.asyncIterator]();
      const first = events.next();
      await run(isMain);
      await run((c) => call(c, 'java.lang.System', 'gc'));
      await run((c) => put(c, 'streamed'));
      const [source, key] = (await first).value;
      source.release();
      await events.return();
      expect(key).toBe('streamed');
    });
  });

  describe('the main Looper', () => {
    const orElseGet = (c, supplier) =>
      call(c, 'java.util.Optional', 'empty').invoke('orElseGet', [supplier]);

    test("is what thread: 'main' means", async () => {
      expect([await run(isMain), await run(isMain, main)]).toEqual([false, true]);
    });

    test('does not wait for a void callback', async () => {
      const [called, finish] = [deferred(), deferred()];
      const task = () => {
        called.resolve();
        return finish.promise;
      };
      await run((c) => make(c, 'android.os.Handler', mainLooper(c)).invoke('post', [task]));
      await called.promise;
      expect(await run(isMain, main)).toBe(true);
      finish.resolve();
    });

    test('gives up on a value that does not come', async () => {
      const late = deferred();
      const error = await failureOf(run((c) => orElseGet(c, () => late.promise), main));
      late.resolve(null);
      expect(error.code).toBe('TIMEOUT');
      expect(error.message).toContain('The main thread may wait 2000 ms');
    });
  });

  test('a missing part of the framework is put down to the device, not to a shrinker', async () => {
    const { message } = await failureOf(run((c) => call(c, 'android.os.Looper', 'getMainLoper')));
    expect(message).toMatch(new RegExp(`getMainLooper.*API level ${level}`));
    expect(message.includes('not in the public SDK')).toBe(level >= 28);
    expect(message).not.toContain('ProGuard');
  });

  test("names come from each of the app's dex files", async () => {
    const { message } = await failureOf(run((c) => make(c, 'com.example.Ordre')));
    expect(message).toContain('com.example.Order?');
    expect(await app.connection.names('com.example.P')).toEqual(['com.example.Partly']);
    expect(await app.connection.names('dev.farcall.Li')).toEqual(['dev.farcall.Listener']);
  });

  test.each([
    ['getClassLoader', (c) => c.exposed('context').invoke('getClassLoader')],
    ['createPackageContext', (c) => c.exposed('context').invoke('createPackageContext', ['a', 3])],
    ['ActivityThread', (c) => call(c, 'android.app.ActivityThread', 'currentApplication')],
    ['instantiate', (c) => call(c, 'android.app.ListFragment', 'instantiate', null, 'a')],
    ['ObjectAnimator', (c) => make(c, 'android.animation.ObjectAnimator')],
    ['Parcel', (c) => call(c, 'android.os.Parcel', 'obtain')],
  ])('any policy shuts %s, and leaves the Context open', async (name, record) => {
    const c = app.guarded.context();
    c.exposed('context').invoke('getPackageName');
    expect(await c.execute()).toMatch(/robolectric/);
    record(c);
    const { code, message } = await failureOf(c.execute());
    expect(code).toBe('DENIED');
    expect(message).toMatch(new RegExp(`built-in rule '.*${name}`));
  });

  test('listening without the INTERNET permission names it', async () => {
    await run((c) => call(c, 'device.Device', 'revokeInternet'));
    const listen = (c) => call(c, 'dev.farcall.Farcall', 'shared').invoke('listen', [0]);
    expect((await failureOf(run(listen))).message).toContain('android.permission.INTERNET');
  });
});
