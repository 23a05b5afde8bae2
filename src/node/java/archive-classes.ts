import { existsSync } from 'node:fs';
import { mkdir, readdir, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { launch } from '../launch.js';
import { ARCHIVE_PREFIX, archivePath } from './class-archive.js';
import { hostJar } from './command.js';
import { javaProgram } from './home.js';

/** Each new jar or JVM has an archive of its own. One this old is likely to be for neither. */
const STALE_MS = 30 * 24 * 60 * 60 * 1000;

/** Makes the class archive, by one launch that records what it loads. Gives whether there is one. */
export async function archiveClasses(): Promise<boolean> {
  const archive = archivePath(javaProgram(), hostJar());
  if (!archive || existsSync(archive)) return archive !== undefined;
  const draft = `${archive}.${process.pid}`;
  try {
    await mkdir(dirname(archive), { recursive: true, mode: 0o700 });
    await removeStale(dirname(archive));
    const java = await launch('java', {
      jvmArgs: [`-XX:ArchiveClassesAtExit=${draft}`],
      onOutput() {},
      onWarning() {},
    });
    await java
      .traversingNative(null, (c) => {
        const number = c.classFromString('java.lang.Math').invoke('abs', [1]);
        c.newJavaObjectFromConstructor('java.util.ArrayList', [[number]]).invoke('toString');
      })
      .finally(() => java.close());
    await rename(draft, archive);
    return true;
  } catch {
    // An old JVM or a read-only cache. Launches work all the same.
    await rm(draft, { force: true }).catch(() => {});
    return false;
  }
}

async function removeStale(folder: string): Promise<void> {
  const names = (await readdir(folder)).filter((name) => name.startsWith(ARCHIVE_PREFIX));
  for (const file of names.map((name) => join(folder, name))) {
    if (Date.now() - (await stat(file)).mtimeMs > STALE_MS) await rm(file, { force: true });
  }
}
