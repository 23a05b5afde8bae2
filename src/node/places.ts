// Where things are on this machine.
import { accessSync, constants } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, isAbsolute, join, resolve } from 'node:path';

export function onPath(command: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, command)).find(isExecutable);
}

/** This user's folder for what farcall can make again. */
export function cacheFolder(): string {
  const { FARCALL_CACHE_DIR: chosen, XDG_CACHE_HOME: usual } = process.env;
  if (chosen) return resolve(chosen);
  if (process.platform === 'darwin') return join(homedir(), 'Library/Caches/farcall');
  return join(usual && isAbsolute(usual) ? usual : join(homedir(), '.cache'), 'farcall');
}

export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
