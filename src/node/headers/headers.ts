// A connection's headers: from the cache if it has them, and otherwise from clang.
import { execFileSync } from 'node:child_process';
import { basename, resolve } from 'node:path';
import type { Connection } from '../../connection/connection.js';
import type { DeclarationSource, Declarations } from '../../connection/declarations.js';
import { messageOf } from '../../graph/error.js';
import type { HeaderOptions } from '../host/options.js';
import { packagePath } from '../package-path.js';
import { type Contents, load, type Selection, save } from './cache.js';

const NOTHING: Contents = {
  declarations: { names: {}, parameters: {}, signatures: {} },
  reference: { owners: {}, names: {}, homes: [] },
};
const LONGEST_PROBLEM = 4000;

export class Headers implements DeclarationSource {
  readonly isChosen: boolean;
  readonly #chosen: Omit<Selection, 'isGNUstep'>;
  #contents: Promise<Contents> | undefined;

  constructor({ frameworks = [], headers = [] }: HeaderOptions) {
    this.isChosen = frameworks.length + headers.length > 0;
    this.#chosen = {
      frameworks: frameworks.map((name) => (name.includes('/') ? resolve(name) : name)),
      headers: headers.map((path) => resolve(path)),
      sdkRoot: process.env.SDKROOT ? resolve(process.env.SDKROOT) : undefined,
    };
  }

  /** All that a connection's headers declare, unless it runs Java. */
  static of(connection: Connection): Promise<Contents> | undefined {
    const { declarations } = connection.internals;
    return declarations instanceof Headers ? declarations.contents(connection.runtime) : undefined;
  }

  contents(runtime: string): Promise<Contents> {
    this.#contents ??= contentsOf(this.#selectionFor(runtime));
    return this.#contents;
  }

  async read(runtime: string): Promise<Declarations> {
    return (await this.contents(runtime)).declarations;
  }

  readSync(runtime: string): Declarations {
    const selection = this.#selectionFor(runtime);
    const cached = load(selection);
    if (cached) return cached.declarations;
    const args = [packagePath('dist/node/print-headers.js'), JSON.stringify(selection)];
    const stdio = ['ignore', 'pipe', 'inherit'] as const;
    return JSON.parse(
      execFileSync(process.execPath, args, {
        stdio: [...stdio],
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
      }),
    );
  }

  #selectionFor(runtime: string): Selection {
    return { ...this.#chosen, isGNUstep: runtime.startsWith('GNUstep') };
  }
}

/** It never rejects. If the user's headers fail, Foundation's still serve. */
export async function contentsOf(selection: Selection): Promise<Contents> {
  const names = [...selection.frameworks, ...selection.headers].map((path) => basename(path));
  try {
    return load(selection) ?? (await readAndSave(selection, new Set(['Foundation', ...names])));
  } catch (error) {
    const problem = `The headers could not be read. ${messageOf(error).slice(0, LONGEST_PROBLEM)}`;
    const rest =
      names.length > 0 ? await contentsOf({ ...selection, frameworks: [], headers: [] }) : NOTHING;
    return { reference: rest.reference, declarations: { ...rest.declarations, problem } };
  }
}

async function readAndSave(selection: Selection, names: Set<string>): Promise<Contents> {
  process.stderr.write(
    `farcall: reading the headers of ${[...names].join(', ')}, which happens once\n`,
  );
  const { readHeaders } = await import('./read.js');
  const started = Date.now();
  const { files, ...contents } = await readHeaders(selection);
  try {
    save(selection, contents, files, started);
  } catch (error) {
    process.stderr.write(`farcall: the headers were not cached: ${messageOf(error)}\n`);
  }
  return contents;
}
