// Has the user's own Maven resolve artifacts, so that its mirrors, proxies and credentials apply.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { stripVTControlCharacters } from 'node:util';
import { FarcallError } from '../../graph/error.js';
import { printable } from '../../graph/printable.js';
import { withUnicodeLocale } from '../host/locale.js';
import { javaHomeProblem } from '../java/home.js';
import { type Artifact, pomFor } from './coordinates.js';

const OUTPUT_FILE = 'classpath.txt';
/** They are constants, because Windows runs `mvn` through a shell. */
const ARGUMENTS = [
  '--batch-mode',
  // Without it, Maven remembers for a day that a download failed.
  '--update-snapshots',
  'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath',
  '-DincludeScope=runtime',
  '-DoutputEncoding=UTF-8',
  `-Dmdep.outputFile=${OUTPUT_FILE}`,
];
const NOT_FOUND =
  /(?:Could not find artifact|Failure to find) (\S+)|(\S+) was not found in|No versions available for (\S+)/;

/** The jars of these artifacts and of all that they need. `onDownload` is told each new file. */
export async function runMaven(
  artifacts: readonly Artifact[],
  onDownload: (file: string) => void,
): Promise<string[]> {
  const folder = await mkdtemp(join(tmpdir(), 'farcall-maven-'));
  try {
    await writeFile(join(folder, 'pom.xml'), pomFor(artifacts));
    await runIn(folder, onDownload);
    const classpath = await readFile(join(folder, OUTPUT_FILE), 'utf8');
    return classpath.split(delimiter).filter((path) => path && !path.endsWith('.pom'));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function runIn(cwd: string, onDownload: (file: string) => void): Promise<void> {
  const env = { ...withUnicodeLocale(process.env) };
  if (javaHomeProblem()) delete env.JAVA_HOME;
  const shell = process.platform === 'win32';
  const maven = spawn('mvn', ARGUMENTS, { cwd, env, shell, stdio: ['ignore', 'pipe', 'pipe'] });
  const lines: string[] = [];
  for (const input of [maven.stdout, maven.stderr]) {
    createInterface({ input }).on('line', (text) => {
      const line = stripVTControlCharacters(text);
      const file = /Downloaded from .*\/([^/]+\.jar \([^()]*\))/.exec(line)?.[1];
      if (file) onDownload(printable(file));
      else if (line.trim()) lines.push(line);
    });
  }
  const [status] = await once(maven, 'close').catch((error: NodeJS.ErrnoException) => {
    const problem =
      error.code === 'ENOENT'
        ? `Maven fetches artifacts, and there is no mvn on the PATH. Install it: ${mavenInstallCommand()}`
        : `Maven cannot start: ${error.message}.`;
    throw new FarcallError('HOST_UNAVAILABLE', problem);
  });
  if (status !== 0) throw failureIn(lines);
}

export function mavenInstallCommand(): string {
  if (process.platform === 'darwin') return 'brew install maven';
  return process.platform === 'win32' ? 'choco install maven' : 'sudo apt-get install maven';
}

/** Maven states the cause first, and then gives pages of advice about its own flags. */
function failureIn(lines: readonly string[]): FarcallError {
  const errors = lines.filter((line) => /^\[(ERROR|FATAL)\] +\S/.test(line));
  const advice = errors.findIndex((line) => line.includes('To see the full stack trace'));
  const cause = (errors.length > 0 ? errors.slice(0, advice > 0 ? advice : 5) : lines.slice(-5))
    .map((line) => line.replace(/^(\[\w+\] +)+| *-> \[Help \d+\]$/g, ''))
    .join('\n')
    .replace(/^Failed to execute goal .*?dev\.farcall:classpath:pom:0:?\s*/, '')
    .trim();
  const missing = NOT_FOUND.exec(cause)?.slice(1).find(Boolean);
  if (!missing) return new FarcallError('HOST_UNAVAILABLE', `Maven failed: ${cause}`);
  return new FarcallError(
    'BAD_ARGUMENT',
    `Maven found no artifact ${missing.replace(/:jar(?=:[^:]+$)/, '')}. ` +
      `Check the spelling and the version.\n${cause}`,
  );
}
