import { existsSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { FarcallError } from '../../graph/error.js';
import type { JavaHostOptions } from '../host/options.js';
import type { Command } from '../host/process.js';
import { packagePath } from '../package-path.js';
import { archiveFlags } from './class-archive.js';

/** The command that installs a Java runtime on this system. */
export function javaInstallCommand(): string {
  if (process.platform === 'darwin') return 'brew install --cask temurin';
  if (process.platform === 'win32') return 'winget install EclipseAdoptium.Temurin.21.JRE';
  return 'sudo apt-get install default-jre-headless';
}

/** The `java` of JAVA_HOME, or else the one on the PATH. */
export function javaProgram(): string {
  const { JAVA_HOME } = process.env;
  const name = process.platform === 'win32' ? 'java.exe' : 'java';
  const inHome = JAVA_HOME && join(JAVA_HOME, 'bin', name);
  return inHome && existsSync(inHome) ? inHome : name;
}

export function hostJar(): string {
  const jar = packagePath('dist/java/farcall.jar');
  if (existsSync(jar)) return jar;
  const message = `${jar} is missing. In a clone of farcall, "npm run build" makes it.`;
  throw new FarcallError('HOST_UNAVAILABLE', message);
}

export function javaCommand({ classpath = [], jvmArgs = [] }: JavaHostOptions): Command {
  const [program, jar] = [javaProgram(), hostJar()];
  classpath.forEach(checkEntry);
  return {
    label: 'Java',
    program,
    args: [
      ...tuning(jvmArgs),
      // Any flag but a property may be at odds with how the archive was made.
      ...(jvmArgs.every((arg) => arg.startsWith('-D')) ? archiveFlags(program, jar) : []),
      ...jvmArgs,
      '-cp',
      [jar, ...classpath].join(delimiter),
      'dev.farcall.host.Host',
    ],
    whenMissing:
      'No Java was found in JAVA_HOME or on the PATH. Install a JDK or JRE, version 8 or later: ' +
      javaInstallCommand(),
  };
}

/** Defaults for the JVM, which give way to the user's own choices. */
function tuning(jvmArgs: readonly string[]): string[] {
  const choosesHeap = jvmArgs.some((arg) => /^-Xm[nsx]|^-XX:.*(Heap|NewSize|RAM)/.test(arg));
  // While a small young generation grows, large messages decode many times slower.
  return choosesHeap ? [] : ['-Xmn32m'];
}

/** The JVM skips a wrong entry in silence, which shows up later as a missing class. */
function checkEntry(entry: string): void {
  if (entry.includes(delimiter)) {
    const message = `The classpath entry ${entry} holds a "${delimiter}". Give each path by itself.`;
    throw new FarcallError('BAD_ARGUMENT', message);
  }
  if (!existsSync(basename(entry) === '*' ? dirname(entry) : entry)) {
    throw new FarcallError('BAD_ARGUMENT', `The classpath entry ${entry} does not exist.`);
  }
}
