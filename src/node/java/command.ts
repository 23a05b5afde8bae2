import { existsSync } from 'node:fs';
import { basename, delimiter, dirname } from 'node:path';
import { FarcallError } from '../../graph/error.js';
import type { JavaHostOptions } from '../host/options.js';
import type { Command, Reports } from '../host/process.js';
import { looksLikeCoordinates } from '../maven/coordinates.js';
import { packagePath } from '../package-path.js';
import { archiveFlags } from './class-archive.js';
import { javaHomeProblem, javaInstallCommand, javaProgram } from './home.js';

export { javaProgram };

/** How long the host lets shutdown hooks run, unless this property says otherwise. */
const HOOKS_MS = 30_000;
const HOOKS_PROPERTY = '-Dfarcall.shutdownWaitMs=';

export function hostJar(): string {
  const jar = packagePath('dist/java/farcall.jar');
  if (existsSync(jar)) return jar;
  const message = `${jar} is missing. In a clone of farcall, "npm run build" makes it.`;
  throw new FarcallError('HOST_UNAVAILABLE', message);
}

export async function javaCommand(
  { classpath = [], maven, jvmArgs = [], privateAccess }: JavaHostOptions,
  { onOutput, onWarning }: Reports,
): Promise<Command> {
  const [program, jar] = [javaProgram(), hostJar()];
  const problem = javaHomeProblem();
  if (problem) onWarning(`${problem} Using the java on the PATH instead.`);
  classpath.forEach(checkEntry);
  const fetched =
    maven && (await (await import('../maven/resolve.js')).resolveMaven(maven, onOutput));
  return {
    label: 'Java',
    program,
    args: [
      ...tuning(jvmArgs),
      // Any flag but a property may be at odds with how the archive was made.
      ...(jvmArgs.every((arg) => arg.startsWith('-D')) ? archiveFlags(program, jar) : []),
      ...jvmArgs,
      '-cp',
      [jar, ...classpath, ...(fetched ?? [])].join(delimiter),
      'dev.farcall.host.Host',
      ...(privateAccess ? ['--private'] : []),
    ],
    shutdownMs: hooksMs(jvmArgs),
    statuses: { 4: 'which means that it ran out of memory' },
    whenMissing:
      'No Java was found in JAVA_HOME or on the PATH. Install a JDK or JRE, version 8 or later: ' +
      javaInstallCommand(),
  };
}

function hooksMs(jvmArgs: readonly string[]): number {
  const chosen = jvmArgs.filter((arg) => arg.startsWith(HOOKS_PROPERTY)).pop();
  const ms = Number(chosen?.slice(HOOKS_PROPERTY.length));
  return ms >= 0 ? ms : HOOKS_MS;
}

/** Defaults for the JVM, which give way to the user's own choices. */
function tuning(jvmArgs: readonly string[]): string[] {
  const choosesHeap = jvmArgs.some((arg) => /^-Xm[nsx]|^-XX:.*(Heap|NewSize|RAM)/.test(arg));
  // While a small young generation grows, large messages decode many times slower.
  return choosesHeap ? [] : ['-Xmn32m'];
}

/** The JVM skips a wrong entry in silence, which shows up later as a missing class. */
function checkEntry(entry: string): void {
  if (looksLikeCoordinates(entry)) {
    const message = `The classpath entry ${entry} is a Maven artifact. Give it in the option maven.`;
    throw new FarcallError('BAD_ARGUMENT', message);
  }
  if (entry.includes(delimiter)) {
    const message = `The classpath entry ${entry} holds a "${delimiter}". Give each path by itself.`;
    throw new FarcallError('BAD_ARGUMENT', message);
  }
  if (!existsSync(basename(entry) === '*' ? dirname(entry) : entry)) {
    throw new FarcallError('BAD_ARGUMENT', `The classpath entry ${entry} does not exist.`);
  }
}
