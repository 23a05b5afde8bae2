// Builds and checks the Kotlin test fixtures: node scripts/kotlin.mjs fixtures|lint|format
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fail, filesIn, isStale, requireTools, root, run, say } from './lib.mjs';

const pom = 'test/fixtures/kotlin/pom.xml';
const sources = 'test/fixtures/kotlin/src';
const classes = 'build/fixtures/kotlin';
const quickStart = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

/** The class path of one of the pom's profiles, fetched on first use. */
function jars(profile, description) {
  const folder = join(root, '.cache/kotlin', profile);
  const stamp = join(folder, '.fetched');
  if (isStale(stamp, [pom])) {
    requireTools({ java: 'default-jdk-headless', mvn: 'maven' }, 'brew install openjdk maven');
    say(`fetching ${description} with Maven, into .cache/kotlin/${profile}`);
    rmSync(folder, { recursive: true, force: true });
    const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies';
    const options = ['--batch-mode', '--quiet', '--file', pom, `-P${profile}`];
    run('mvn', [...options, goal, '-Dmdep.stripVersion', `-DoutputDirectory=${folder}`], {
      stdio: ['ignore', 2, 2],
      env: { MAVEN_OPTS: quickStart.join(' '), ...process.env },
    });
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
