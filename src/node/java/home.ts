// Which Java to run.
import { join } from 'node:path';
import { isExecutable } from '../places.js';

const NAME = process.platform === 'win32' ? 'java.exe' : 'java';

/** The `java` of JAVA_HOME, or else the one on the PATH. */
export function javaProgram(): string {
  const { JAVA_HOME } = process.env;
  return JAVA_HOME && !javaHomeProblem() ? join(JAVA_HOME, 'bin', NAME) : NAME;
}

/** Why JAVA_HOME is passed over, if it is set and cannot be used. */
export function javaHomeProblem(): string | undefined {
  const { JAVA_HOME } = process.env;
  if (!JAVA_HOME || isExecutable(join(JAVA_HOME, 'bin', NAME))) return undefined;
  return `JAVA_HOME is ${JAVA_HOME}, which has no ${join('bin', NAME)} to run.`;
}

/** The command that installs a Java runtime on this system. */
export function javaInstallCommand(): string {
  if (process.platform === 'darwin') return 'brew install --cask temurin';
  if (process.platform === 'win32') return 'winget install EclipseAdoptium.Temurin.21.JRE';
  return 'sudo apt-get install default-jre-headless';
}
