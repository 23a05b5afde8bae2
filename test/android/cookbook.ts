// Each recipe runs in Dart through the plugin, and in TypeScript through a port.
import { join } from 'node:path';
import { cast } from 'farcall';
import { describe, expect, test } from 'vitest';
import { batteryChanges } from '../../examples/cookbook/typescript/battery.js';
import { connectivityChanges } from '../../examples/cookbook/typescript/connectivity.js';
import { accelerometer } from '../../examples/cookbook/typescript/sensor.js';
import { speak } from '../../examples/cookbook/typescript/speech.js';
import { booksSince } from '../../examples/cookbook/typescript/sqlite.js';
import { folderWith } from '../support/cli.js';
import { answer, answerPermissions, eventually, nextStarted } from './phone.js';

/** Both give a stream as `next()`, which is asked before the event is caused, and `cancel()`. */
const clients = {
  Dart: ({ app }) => ({
    async listen(name) {
      await app.step(`listen ${name}`);
      return { next: async () => (await app.events(name, 1))[0], cancel: () => app.step('cancel') };
    },
    speak: () => app.step('speak Hello, world'),
    books: (path) => app.step(`books ${path}`),
  }),
  TypeScript: ({ connection }) => ({
    async listen(name) {
      const recipes = {
        battery: batteryChanges,
        connectivity: connectivityChanges,
        sensor: accelerometer,
      };
      const events = recipes[name](connection);
      return { next: async () => (await events.next()).value, cancel: () => events.return() };
    },
    async speak() {
      const words = [];
      await speak(connection, 'Hello, world', (word) => words.push(word));
      return words;
    },
    books: (path) => booksSince(connection, path, 1900),
  }),
};

export function testCookbook(state) {
  const context = () => state.native.$.exposed('context');
  const service = (name) => state.shadowOf(context().getSystemService(name));
  const shadows = () => state.native.org.robolectric.shadows;

  describe.each(Object.keys(clients))('in %s', (language) => {
    const client = () => clients[language](state);

    test('battery changes', async () => {
      const { Intent } = state.native.android.content;
      const reading = (level, plugged) =>
        new Intent(Intent.ACTION_BATTERY_CHANGED)
          .putExtra('level', level)
          .putExtra('scale', 200)
          .putExtra('plugged', plugged);
      const receivers = async () => await state.shadowOf(context()).getRegisteredReceivers().size();
      const before = await receivers();
      await context().sendStickyBroadcast(reading(100, 0));
      const battery = await client().listen('battery');
      expect(await battery.next()).toEqual({ percent: 50, isPlugged: false });
      await context().sendBroadcast(reading(103, 1));
      expect(await battery.next()).toEqual({ percent: 51, isPlugged: true });
      await battery.cancel();
      expect(await receivers()).toBe(before);
    });

    test('connectivity changes', async () => {
      const { NET_CAPABILITY_NOT_METERED } = state.native.android.net.NetworkCapabilities;
      const callbacks = () => service('connectivity').getNetworkCallbacks();
      const changes = await client().listen('connectivity');
      const first = changes.next();
      await eventually(() => callbacks().size());
      const callback = callbacks().iterator().next();
      const network = shadows().ShadowNetwork.newInstance(1);
      const capabilities = shadows().ShadowNetworkCapabilities.newInstance();
      callback.onCapabilitiesChanged(network, capabilities);
      callback.onCapabilitiesChanged(network, capabilities);
      state.shadowOf(capabilities).addCapability(NET_CAPABILITY_NOT_METERED);
      callback.onCapabilitiesChanged(network, capabilities);
      await callback.onLost(network);
      const seen = [await first, await changes.next(), await changes.next()];
      expect(seen).toEqual(['metered', 'unmetered', 'none']);
      await changes.cancel();
      expect(await callbacks().size()).toBe(0);
    });

    test('a sensor, whose event Android reuses', async () => {
      const manager = service('sensor');
      await manager.addSensor(shadows().ShadowSensor.newInstance(1));
      const readings = await client().listen('sensor');
      const first = readings.next();
      await eventually(() => manager.getListeners().size());
      const event = shadows().ShadowSensorManager.createSensorEvent(3);
      for (const z of [9.5, -1]) {
        event.values[2] = z;
        manager.sendSensorEventToListeners(event);
      }
      expect([await first, await readings.next()]).toEqual([
        [0, 0, 9.5],
        [0, 0, -1],
      ]);
      await readings.cancel();
      expect(await manager.getListeners().size()).toBe(0);
    });

    test('text to speech, with progress', async () => {
      const { ShadowTextToSpeech } = shadows();
      await ShadowTextToSpeech.reset();
      const words = client().speak();
      const voice = state.shadowOf(
        await eventually(() => ShadowTextToSpeech.getLastTextToSpeechInstance()),
      );
      await voice.getOnInitListener().onInit(0);
      expect(await eventually(() => voice.spoken)).toBe('Hello, world');
      const progress = voice.getUtteranceProgressListener();
      progress.onStart('utterance');
      progress.onRangeStart('utterance', 0, 5, 0);
      progress.onRangeStart('utterance', 7, 12, 0);
      await progress.onDone('utterance');
      expect(await words).toEqual(['Hello', 'world']);
      await eventually(() => voice.isShutdown());
    });

    test('a SQLite query through a cursor', async () => {
      const path = join(folderWith(), 'books.db');
      const { SQLiteDatabase } = state.native.android.database.sqlite;
      const database = SQLiteDatabase.openOrCreateDatabase(path, null);
      database.execSQL('CREATE TABLE books (title TEXT, year INTEGER)');
      database.execSQL(
        "INSERT INTO books VALUES ('Solaris', 1961), ('Emma', 1815), ('雪国', 1948)",
      );
      await database.close();
      expect(await client().books(path)).toEqual([
        { title: '雪国', year: 1948 },
        { title: 'Solaris', year: 1961 },
      ]);
    });
  });

  test('asking for a permission', async () => {
    const camera = 'android.permission.CAMERA';
    for (const isGranted of [false, true]) {
      const mayUse = state.app.step('camera');
      await answerPermissions(state, (await nextStarted(state)).requestCode, {
        [camera]: isGranted,
      });
      expect(await mayUse).toBe(isGranted);
    }
    await state.shadowOf(context()).grantPermissions(camera);
    expect(await state.app.step('camera')).toBe(true);
  });

  test('picking a file', async () => {
    const { android, java } = state.native;
    const bytes = Uint8Array.from({ length: 150_000 }, (_, index) => index % 251);
    const uri = android.net.Uri.parse('content://documents/1');
    const stream = new java.io.ByteArrayInputStream(cast('byte[]', bytes));
    await state.shadowOf(context().getContentResolver()).registerInputStream(uri, stream);
    const picked = state.app.step('pickFile');
    const { intent, requestCode } = await nextStarted(state);
    expect([await intent.getAction(), await intent.getType()]).toEqual([
      'android.intent.action.OPEN_DOCUMENT',
      '*/*',
    ]);
    await answer(state, requestCode, -1, new android.content.Intent().setData(uri));
    expect(await picked).toBe(Buffer.from(bytes).toString('base64'));

    const cancelled = state.app.step('pickFile');
    await answer(state, (await nextStarted(state)).requestCode, 0);
    expect(await cancelled).toBe(null);
  });

  test('incoming links, with those that came before Dart listened', async () => {
    await state.phone.deliver(state.intent('https://example.com/early'));
    await state.phone.deliver(state.intent('http://['));
    await state.app.step('listen links');
    await state.phone.deliver(state.intent('app://open?id=7'));
    const links = ['https://example.com/early', 'app://open?id=7'];
    expect(await state.app.events('links', 2)).toEqual(links);
    await state.app.step('cancel');
  });
}
