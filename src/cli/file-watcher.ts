import { type FSWatcher, watch } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';

/** How long a save's events must have paused. An editor may truncate, write and rename. */
const QUIET_MS = 10;

/**
 * Waits for one change to any of a set of paths. It watches their folders, since an editor that
 * saves by renaming replaces the file itself. A path need not exist, and neither need its folder.
 */
export class FileWatcher {
  /** Resolves after the first change. Nothing is watched from then on. */
  readonly changed: Promise<void>;
  readonly #folders = new Map<string, { watcher: FSWatcher; names: Set<string> }>();
  #timer: NodeJS.Timeout | undefined;
  #resolve: (() => void) | undefined;

  constructor() {
    this.changed = new Promise((resolve) => {
      this.#resolve = resolve;
    });
  }

  readonly add = (path: string): void => {
    if (!this.#resolve) return;
    const folder = dirname(resolve(path));
    try {
      (this.#folders.get(folder) ?? this.#watch(folder)).names.add(basename(path));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'ENOENT' && code !== 'ENOTDIR') throw error;
      this.add(folder);
    }
  };

  #watch(folder: string): { names: Set<string> } {
    const names = new Set<string>();
    // The trailing separator makes this fail for a file.
    const watcher = watch(`${folder}/`, (_, name) => {
      // A folder that is itself moved or removed reports no name, or its own.
      if (!name || names.has(name) || name === basename(folder)) this.#touch();
    }).on('error', () => this.#touch());
    this.#folders.set(folder, { watcher, names });
    return { names };
  }

  #touch(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      for (const { watcher } of this.#folders.values()) watcher.close();
      this.#resolve?.();
      this.#resolve = undefined;
    }, QUIET_MS);
  }
}
