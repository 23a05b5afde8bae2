// Builds and checks the Kotlin test fixtures: node scripts/kotlin.mjs fixtures|lint|format
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { maven } from './jdk.mjs';
import { fail, filesIn, isStale, root, run, say } from './lib.mjs';

const project = 'test/fixtures/kotlin';
const pom = `${project}/pom.xml`;
const sources = `${project}/src`;
const classes = 'build/fixtures/kotlin';
const quickStart = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

/** The class path of one of the pom's profiles, fetched on first use. */
function jars(profile, description) {
  const folder = join(root, '.cache/kotlin', profile);
  const stamp = join(folder, '.fetched');
  if (isStale(stamp, [pom])) {
    say(`fetching ${description} with Maven, into .cache/kotlin/${profile}`);
    rmSync(folder, { recursive: true, force: true });
    const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies';
    maven(
      project,
      '--quiet',
      `-P${profile}`,
      goal,
      '-Dmdep.stripVersion',
      `-DoutputDirectory=${folder}`,
    );
    writeFileSync(stamp, '');
  }
  return readdirSync(folder)
    .filter((name) => name.endsWith('.jar'))
    .map((name) => join(folder, name))
    .join(delimiter);
}

function fixtures() {
  const libraries = jars('libraries', "Kotlin's standard library and kotlinx.coroutines");
  const stamp = `${classes}/.built`;
  if (!isStale(stamp, [pom, sources])) return;
  const compiler = jars('compiler', 'the Kotlin compiler');
  say('compiling the Kotlin fixtures');
  rmSync(join(root, classes), { recursive: true, force: true });
  const main = 'org.jetbrains.kotlin.cli.jvm.K2JVMCompiler';
  const options = ['-no-stdlib', '-no-reflect', '-Werror', '-cp', libraries, '-d', classes];
  run('java', [...quickStart, '-cp', compiler, main, ...options, sources]);
  writeFileSync(join(root, stamp), '');
}

function ktfmt(...args) {
  const main = 'com.facebook.ktfmt.cli.Main';
  run('java', [...quickStart, '-cp', jars('ktfmt', 'ktfmt'), main, ...args, ...filesIn(sources)]);
}

const commands = new Map([
  ['fixtures', fixtures],
  ['lint', () => ktfmt('--dry-run', '--set-exit-if-changed')],
  ['format', () => ktfmt()],
]);

const command = commands.get(process.argv[2]);
if (!command) fail(`usage: node scripts/kotlin.mjs ${[...commands.keys()].join('|')}`);
command();
