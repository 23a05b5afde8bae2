// Builds and checks the Java executor: node scripts/java.mjs build|fixtures|test|lint|format
import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { javaFilesIn, maven, requireJdk } from './jdk.mjs';
import { fail, isStale, root, run, say } from './lib.mjs';

const project = 'native/java';
const jar = 'dist/java/farcall.jar';
const fixtureSources = 'test/fixtures/java';
const fixtureClasses = 'build/fixtures/java';
/** Every folder that has Java. The pom lists the same ones for checkstyle. */
const linted = [`${project}/src`, 'native/flutter', 'bench', 'examples', 'test'];
const formatter = `${project}/target/tools/google-java-format-all-deps.jar`;

function build() {
  if (!isStale(jar, [`${project}/pom.xml`, `${project}/src/main`, `${project}/src/agent`])) return;
  say('building the Java executor');
  maven(project, '--quiet', '-Dmaven.test.skip', 'package');
  // Renamed into place: a running host keeps the jar it has, and a new one never sees half of it.
  for (const name of ['farcall-agent.jar', 'farcall.jar']) {
    const target = join(root, dirname(jar), name);
    mkdirSync(dirname(target), { recursive: true });
    copyFileSync(join(root, project, 'target', name), `${target}.new`);
    renameSync(`${target}.new`, target);
  }
}

function fixtures() {
  build();
  const stamp = `${fixtureClasses}/.built`;
  if (!isStale(stamp, [fixtureSources, jar])) return;
  requireJdk();
  rmSync(join(root, fixtureClasses), { recursive: true, force: true });
  const options = ['--release', '17', '-encoding', 'UTF-8', '-Xlint:all', '-Werror'];
  run('javac', [...options, '-cp', jar, '-d', fixtureClasses, ...javaFilesIn(fixtureSources)]);
  // Stands for an optional dependency that was there at compile time and is not at run time.
  rmSync(join(root, fixtureClasses, 'fixtures/absent'), { recursive: true, force: true });
  writeFileSync(join(root, stamp), '');
}

function googleJavaFormat(...args) {
  if (!existsSync(join(root, formatter))) maven(project, '--quiet', '-Plint', 'dependency:copy');
  run('java', ['-XX:TieredStopAtLevel=1', '-jar', formatter, ...args, ...javaFilesIn(...linted)]);
}

function lint() {
  googleJavaFormat('--dry-run', '--set-exit-if-changed');
  maven(project, '--quiet', '-Plint', 'test-compile', 'checkstyle:check');
}

const commands = new Map([
  ['build', build],
  ['fixtures', fixtures],
  ['test', () => maven(project, 'test')],
  ['lint', lint],
  ['format', () => googleJavaFormat('--replace')],
]);

const command = commands.get(process.argv[2]);
if (!command) fail(`usage: node scripts/java.mjs ${[...commands.keys()].join('|')}`);
command();
