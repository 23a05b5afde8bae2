import { fileURLToPath, URL } from 'node:url';

/** A file that ships with the package. This module is two folders deep, in `src` and in `dist`. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}
