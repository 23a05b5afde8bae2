// Builds what test/android runs: an app shrunk by ProGuard, its dex files, and a Robolectric device.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { javaFilesIn, maven } from './jdk.mjs';
import { isStale, root, run, say } from './lib.mjs';
import { script } from './setup.mjs';

const source = 'test/android';
const out = 'build/android';
const tools = `${out}/dependency/*`;
const executor = 'dist/java/farcall.jar';
const rules = 'native/java/src/main/resources/META-INF/proguard/farcall.pro';
const kotlinFixtures = 'build/fixtures/kotlin';

function step(name, inputs, action) {
  const stamp = `${out}/.${name}`;
  if (!isStale(stamp, ['scripts/android.mjs', ...inputs])) return;
  say(`preparing the Android tests' ${name}`);
  action();
  writeFileSync(join(root, stamp), '');
}

function emptied(name) {
  rmSync(join(root, out, name), { recursive: true, force: true });
  mkdirSync(join(root, out, name), { recursive: true });
  return `${out}/${name}`;
}

function compile(name, release, classpath) {
  const options = ['--release', release, '-Xlint:-options', '-proc:none', '-d', emptied(name)];
  run('javac', [...options, '-cp', classpath.join(delimiter), ...javaFilesIn(`${source}/${name}`)]);
}

function runTool(mainClass, ...args) {
  run('java', ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', tools, mainClass, ...args]);
}

/** ProGuard fails on any warning, so this also shows that the rules leave none. */
function shrink(name, jars, ...more) {
  const inputs = [`${out}/app`, ...jars].flatMap((jar) => ['-injars', `${jar}(!META-INF/**)`]);
  const options = [`@${rules}`, `@${source}/app/app.pro`, '-forceprocessing'];
  runTool('proguard.ProGuard', ...inputs, '-outjars', `${out}/${name}`, ...options, ...more);
}

/** Two files, as a larger app has. Unlike d8, dx cannot rewrite lambdas for levels below 26. */
function dex() {
  const folder = emptied('dex');
  for (const [name, input] of Object.entries({ classes: executor, classes2: `${out}/app` })) {
    const options = ['--dex', '--min-sdk-version=26', `--output=${folder}/${name}.dex`];
    runTool('com.android.dx.command.Main', ...options, input);
  }
  run('jar', ['--create', '--file', `${out}/dex.jar`, '-C', folder, '.']);
}

script('java.mjs', 'build');
script('kotlin.mjs', 'fixtures');

step('jars', [`${source}/pom.xml`], () => {
  for (const folder of ['dependency', 'frameworks', 'msgpack']) emptied(folder);
  maven(source, '--quiet', 'dependency:copy-dependencies', 'dependency:copy');
});

step('app', [`${out}/.jars`, `${source}/app`, `${source}/device`, executor], () => {
  compile('app', '8', [executor]);
  compile('device', '17', [`${out}/app`, executor, tools, `${out}/frameworks/*`]);
  shrink('shrunk.jar', [executor]);
  shrink('shrunk-from-source.jar', ['native/java/target/classes', `${out}/msgpack/core.jar`]);
  dex();
});

step('kotlin', [`${out}/.app`, kotlinFixtures], () => {
  const libraries = ['kotlin-stdlib', 'kotlinx-coroutines-core-jvm'].map(
    (name) => `.cache/kotlin/libraries/${name}.jar`,
  );
  shrink(
    'shrunk-kotlin.jar',
    [executor, kotlinFixtures, ...libraries],
    `@${source}/app/kotlin.pro`,
  );
});
