import { mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { nanoid } from 'nanoid';
import { cannotWrite } from '../output.js';

/** Replaces a file in one step, so that a compiler that watches it never reads half. */
export async function writeAtomically(file: string, text: string): Promise<void> {
  try {
    const existing = await stat(file).catch(() => undefined);
    // A pipe or a device is written to, not replaced.
    if (existing && !existing.isFile()) return await writeFile(file, text);
    await replace(existing ? await realpath(file) : file, text, existing?.mode);
  } catch (error) {
    throw cannotWrite(file, error as Error);
  }
}

async function replace(file: string, text: string, mode: number | undefined): Promise<void> {
  await mkdir(dirname(file), { recursive: true });
  const draft = join(dirname(file), `.farcall-${nanoid()}`);
  try {
    await writeFile(draft, text, { flag: 'wx', mode });
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}
