import { spawn } from 'node:child_process';
import { delimiter } from 'node:path';
import { createInterface } from 'node:readline';
import { connect } from 'farcall/node';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { expectNoLeaks, projectPath } from '../support/harness.js';

export const built = (path) => projectPath(`build/android/${path}`);

/** Robolectric itself links against this one, whichever it runs. */
const newestFramework = 'frameworks/android-all-instrumented-15-robolectric-12650502-i7.jar';

export const robolectricJars = ['dependency/*', newestFramework].map(built);

/** The arguments of a JVM that runs a JUnit class on a level of Android's framework. */
export const robolectric = (level, classpath, className) => [
  `-Drobolectric.enabledSdks=${level}`,
  '-Drobolectric.offline=true',
  `-Drobolectric.dependency.dir=${built('frameworks')}`,
  '-Drobolectric.conscryptMode=OFF',
  '-Drobolectric.graphicsMode=LEGACY',
  '-Drobolectric.sqliteMode=LEGACY',
  '-cp',
  classpath,
  'org.junit.runner.JUnitCore',
  className,
];

const shrunkApp = [...['device', 'shrunk.jar', 'dex.jar'].map(built), ...robolectricJars];

/** The same for the shrunk app. */
export const onAndroid = (level) => robolectric(level, shrunkApp.join(delimiter), 'device.Device');

/** The arguments of a plain JVM that runs one of the app's shrunk builds. */
export const onJvm = (jar) => ['-cp', built(jar), 'com.example.App'];

async function announcement(app) {
  const lines = [];
  for await (const line of createInterface(app.stdout)) {
    if (line.startsWith('{"port"')) return JSON.parse(line);
    lines.push(line);
  }
  throw new Error(`The app ended:\n${lines.join('\n')}`);
}

/** Runs the app for the enclosing suite, and attaches to both of its ports. */
export function useApp(args) {
  let app;
  const state = {
    connection: undefined,
    guarded: undefined,
    run(record, options?) {
      const context = state.connection.context();
      record(context);
      return context.execute(options);
    },
  };
  beforeAll(async () => {
    const quick = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
    app = spawn('java', [...quick, ...args], { stdio: ['pipe', 'pipe', 'inherit'] });
    const { port, guardedPort, token } = await announcement(app);
    app.stdout.resume();
    state.connection = await connect({ port, token });
    state.guarded = await connect({ port: guardedPort, token });
  });
  afterEach(() => expectNoLeaks(state.connection));
  afterAll(async () => {
    await state.connection?.close();
    await state.guarded?.close();
    app?.stdin.end();
  });
  return state;
}
