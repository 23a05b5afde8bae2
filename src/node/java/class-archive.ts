// The host's classes as the JVM has already parsed and verified them, which shortens every start.
// A launch only ever reads an archive. A JVM ignores one that it cannot use, but may refuse to
// start when asked to write one.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { cacheFolder, onPath } from '../places.js';

export const ARCHIVE_PREFIX = 'java-classes-';

/** Where the archive for this JVM and this jar belongs, if the JVM is one that has archives. */
export function archivePath(java: string, jar: string): string | undefined {
  const program = isAbsolute(java) ? java : onPath(java);
  // Ours extends the JDK's own. A launcher that may start any JVM has none beside it.
  const base = program && join(realpathSync(program), '../../lib/server/classes.jsa');
  if (!base || !existsSync(base)) return undefined;
  const identities = [base, jar].map((file) => {
    const { ino, mtimeMs } = statSync(file);
    return `${ino}-${Math.floor(mtimeMs)}`;
  });
  return join(cacheFolder(), `${ARCHIVE_PREFIX}${identities.join('-')}.jsa`);
}

/** The flags that use the archive, if it has been made. */
export function archiveFlags(java: string, jar: string): string[] {
  const archive = archivePath(java, jar);
  if (!archive || !existsSync(archive)) return [];
  return [`-XX:SharedArchiveFile=${archive}`, '-Xlog:cds*=off'];
}
