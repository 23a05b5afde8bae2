// From Maven coordinates to jars. The Dart launcher loads this too, as dist/node/maven.js.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { messageOf } from '../../graph/error.js';
import { printable } from '../../graph/format.js';
import { cacheFolder } from '../places.js';
import { canChange, parseCoordinates } from './coordinates.js';
import { runMaven } from './run-maven.js';

/** How long a snapshot or a range stays as it was resolved. It is Maven's own default. */
const FRESH_MS = 24 * 60 * 60 * 1000;

let drafts = 0;

/**
 * The paths of these artifacts' jars, and of those that they depend on. Maven runs only the first
 * time: the answer is remembered for as long as its files exist.
 */
export async function resolveMaven(
  coordinates: readonly string[],
  onOutput: (text: string) => void,
): Promise<string[]> {
  const artifacts = coordinates.map(parseCoordinates);
  if (artifacts.length === 0) return [];
  const key = createHash('sha256').update(JSON.stringify(artifacts)).digest('hex').slice(0, 20);
  const file = join(cacheFolder(), `maven-${key}.json`);
  const known = await recall(file);
  if (known && (known.ageMs < FRESH_MS || !artifacts.some(canChange))) return known.jars;

  onOutput(`Resolving ${coordinates.join(', ')} with Maven\n`);
  try {
    const jars = await runMaven(artifacts, (name) => onOutput(`  downloaded ${name}\n`));
    await remember(file, jars);
    return jars;
  } catch (error) {
    if (!known) throw error;
    onOutput(`Keeping the jars from last time. ${printable(messageOf(error))}\n`);
    return known.jars;
  }
}

async function recall(file: string): Promise<{ jars: string[]; ageMs: number } | undefined> {
  try {
    const jars: string[] = JSON.parse(await readFile(file, 'utf8'));
    const ageMs = Date.now() - (await stat(file)).mtimeMs;
    return jars.every((jar) => existsSync(jar)) ? { jars, ageMs } : undefined;
  } catch {
    return undefined;
  }
}

async function remember(file: string, jars: readonly string[]): Promise<void> {
  const draft = `${file}.${process.pid}-${++drafts}`;
  try {
    await mkdir(dirname(file), { recursive: true, mode: 0o700 });
    await writeFile(draft, JSON.stringify(jars));
    await rename(draft, file);
  } catch {
    // A cache that cannot be written only costs time.
    await rm(draft, { force: true }).catch(() => {});
  }
}
