// From Maven coordinates to jars. The Dart launcher loads this too, as dist/node/maven.js.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '../../graph/error.js';
import { printable } from '../../graph/printable.js';
import { writeCacheFile } from '../cache-file.js';
import { cacheFolder } from '../places.js';
import { canChange, parseCoordinates } from './coordinates.js';
import { runMaven } from './run-maven.js';

/** How long a snapshot or a range stays as it was resolved. It is Maven's own default. */
const FRESH_MS = 24 * 60 * 60 * 1000;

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
    remember(file, jars);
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

function remember(file: string, jars: readonly string[]): void {
  try {
    writeCacheFile(file, JSON.stringify(jars));
  } catch {
    // A cache that cannot be written only costs time.
  }
}
