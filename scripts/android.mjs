// Builds what test/android runs: an app shrunk by R8, its dex files, and a Robolectric device.
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { javaFilesIn, maven } from './jdk.mjs';
import { filesIn, isStale, root, run, say } from './lib.mjs';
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

function javaHome() {
  const { stderr } = run('java', ['-XshowSettings:properties', '-version'], { stdio: 'pipe' });
  return String(stderr).match(/java\.home = (.*)/)[1];
}

/** R8 and D8 take class files in a jar, and not in a folder. */
function archive(name, folder) {
  run('jar', ['--create', '--file', `${out}/${name}`, '-C', folder, '.']);
  return `${out}/${name}`;
}

/** Runs R8 or D8. A warning fails it, so this also shows that the rules leave none. */
function compiler(name, ...args) {
  const jvm = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', `${out}/r8.jar`];
  const levels = ['--map-diagnostics', 'warning', 'error', '--map-diagnostics', 'info', 'none'];
  const options = ['--release', '--lib', javaHome(), ...levels];
  run('java', [...jvm, `com.android.tools.r8.${name}`, ...options, ...args]);
}

/** Class files in place of dex, so that a JVM can run the result. */
function shrink(name, jars, ...moreRules) {
  const ruleFiles = [rules, `${source}/app/app.pro`, ...moreRules];
  const options = [
    '--classfile',
    '--no-data-resources',
    ...ruleFiles.flatMap((file) => ['--pg-conf', file]),
  ];
  compiler('R8', ...options, '--output', `${out}/${name}`, `${out}/app.jar`, ...jars);
  return `${out}/${name}`;
}

const forOldestAndroid = (...args) => compiler('D8', '--min-api', '24', ...args);

/** Two files, as a larger app has. */
function dex() {
  const folder = emptied('dex');
  forOldestAndroid('--classpath', executor, '--output', folder, `${out}/app.jar`);
  renameSync(join(root, folder, 'classes.dex'), join(root, folder, 'app'));
  forOldestAndroid('--output', folder, executor);
  renameSync(join(root, folder, 'app'), join(root, folder, 'classes2.dex'));
  archive('dex.jar', folder);
}

script('java.mjs', 'build');
script('kotlin.mjs', 'fixtures');

step('jars', [`${source}/pom.xml`], () => {
  for (const folder of ['dependency', 'frameworks', 'libraries']) emptied(folder);
  maven(source, '--quiet', 'dependency:copy-dependencies', 'dependency:copy');
});

step('app', [`${out}/.jars`, `${source}/app`, `${source}/device`, executor], () => {
  compile('app', '8', [executor]);
  compile('device', '17', [`${out}/app`, executor, tools, `${out}/frameworks/*`]);
  archive('app.jar', `${out}/app`);
  // D8 rewrites lambdas, and calls of what API 24 lacks, as it does in an app's dex files.
  forOldestAndroid(
    '--classfile',
    '--output',
    `${out}/shrunk.jar`,
    shrink('r8-only.jar', [executor]),
  );
  const fromSource = archive('from-source.jar', 'native/java/target/classes');
  shrink('shrunk-from-source.jar', [fromSource, ...filesIn(`${out}/libraries`)]);
  dex();
});

step('kotlin', [`${out}/.app`, kotlinFixtures], () => {
  const libraries = ['kotlin-stdlib', 'kotlinx-coroutines-core-jvm'].map(
    (name) => `.cache/kotlin/libraries/${name}.jar`,
  );
  shrink(
    'shrunk-kotlin.jar',
    [executor, archive('kotlin.jar', kotlinFixtures), ...libraries],
    `${source}/app/kotlin.pro`,
  );
});
