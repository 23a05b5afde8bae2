// One Flutter app on Robolectric for a whole file: the plugin's own Java and Dart, with doubles of
// Flutter between them.
import { rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { cast, live } from 'farcall';
import { connect } from 'farcall/node';
import { afterAll, afterEach, beforeAll, expect, vi } from 'vitest';
import { filesIn, isStale } from '../../scripts/lib.mjs';
import { buildDart, tool } from '../flutter/build.js';
import { Device, Engine } from '../flutter/engine.js';
import { projectPath } from '../support/harness.js';
import { built, robolectric, robolectricJars } from './support.js';

async function buildPhone(): Promise<string[]> {
  const executor = projectPath('dist/java/farcall.jar');
  const classes = built('phone');
  const classpath = [classes, built('device'), executor, ...robolectricJars].join(delimiter);
  const roots = [
    'native/flutter/android/src',
    'test/flutter/android/io',
    'test/flutter/android/doubles',
    'test/android/phone',
  ];
  if (isStale(join(classes, '.built'), [...roots, executor])) {
    rmSync(classes, { recursive: true, force: true });
    const sources = filesIn(...roots).filter((file) => file.endsWith('.java'));
    await tool('javac', '-proc:none', '-cp', classpath, '-d', classes, ...sources);
    writeFileSync(join(classes, '.built'), '');
  }
  const quick = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
  return ['java', ...quick, ...robolectric(35, classpath, 'doubles.Phone')];
}

export function usePhone() {
  const cleanUps = [];
  let engines = 0;
  const state = {
    device: undefined,
    /** Dart's side. */
    app: undefined,
    /** A client that plays the system, on the main thread, and its root. */
    connection: undefined,
    native: undefined,
    phone: undefined,
    shadowOf: (object) => state.native.org.robolectric.shadow.api.Shadow.extract(object),
    /** Ends the engine, as the end of its process would, and starts another with no activity. */
    async newEngine() {
      if (state.app) await state.device.perform(`detach ${state.app.name}`);
      state.app?.isolate.kill();
      await state.device.perform(`attach engine${++engines}`);
      state.app = new Engine(state.device, `engine${engines}`);
    },
    intent: (link?) => {
      const { content, net } = state.native.android;
      return link
        ? new content.Intent(content.Intent.ACTION_VIEW, net.Uri.parse(link))
        : new content.Intent(content.Intent.ACTION_MAIN);
    },
    launch: async (intent = state.intent(), saved = null) =>
      await state.phone.launch(state.app.name, intent, saved),
  };
  beforeAll(async () => {
    const commands = { native: await buildPhone(), dart: buildDart() };
    state.device = new Device('android', commands, (cleanUp) => cleanUps.push(cleanUp));
    const address = await state.device.take((note) => note.port, state.device, 240_000);
    state.connection = await connect({ ...address, thread: 'main' });
    state.native = live(state.connection);
    state.phone = state.native.$.exposed('phone');
    await state.newEngine();
    await state.launch();
  });
  afterEach(() => expect(state.device.violations, state.device.stderr).toEqual([]));
  afterAll(async () => {
    await state.connection?.close();
    for (const cleanUp of cleanUps) cleanUp();
  });
  return state;
}

/** Asks until the answer is neither null, false nor zero. */
export async function eventually(ask) {
  return vi.waitUntil(async () => await ask(), { timeout: 30_000, interval: 20 });
}

/** The next activity that the app starts for a result. */
export const nextStarted = ({ phone, shadowOf }) =>
  eventually(() => shadowOf(phone.activity()).getNextStartedActivityForResult());

/** Delivers a result as the framework does. */
export async function answer({ phone, shadowOf }, code, resultCode, data = null, who = null) {
  await shadowOf(phone.activity()).internalCallDispatchActivityResult(who, code, resultCode, data);
}

/** Answers as the system's dialog does. */
export async function answerPermissions(state, code, answers: Record<string, boolean>) {
  const { Intent, pm } = state.native.android.content;
  const { EXTRA_REQUEST_PERMISSIONS_NAMES: names, EXTRA_REQUEST_PERMISSIONS_RESULTS: results } =
    pm.PackageManager;
  const data = new Intent()
    .putExtra(names, cast('java.lang.String[]', Object.keys(answers)))
    .putExtra(
      results,
      Int32Array.from(Object.values(answers), (isGranted) => (isGranted ? 0 : -1)),
    );
  await answer(state, code, -1, data, '@android:requestPermissions:');
}
