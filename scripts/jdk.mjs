// What the scripts that build Java share.
import { filesIn, requireTools, run } from './lib.mjs';

/** A quick start, and no stray colour resets when Maven ends. */
const JVM_FLAGS = '-XX:TieredStopAtLevel=1 -Djansi.noreset=true';

export const javaFilesIn = (...paths) => filesIn(...paths).filter((file) => file.endsWith('.java'));

export function requireJdk(tools = {}) {
  requireTools({ javac: 'default-jdk-headless', ...tools }, 'brew install openjdk maven');
}

/** Maven talks on stdout, which belongs to results, so it gets stderr instead. */
export function maven(project, ...args) {
  requireJdk({ mvn: 'maven' });
  const options = ['--batch-mode', '--no-transfer-progress', '--file', `${project}/pom.xml`];
  run('mvn', [...options, ...args], {
    stdio: ['ignore', 2, 2],
    env: { ...process.env, MAVEN_OPTS: `${JVM_FLAGS} ${process.env.MAVEN_OPTS ?? ''}` },
  });
}
