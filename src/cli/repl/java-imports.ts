// Java's `import`, and the packages that JShell imports by itself. An imported name becomes a global
// variable when an input first mentions it, unless JavaScript has that name.
import { runInNewContext } from 'node:vm';
import type { Connection } from '../../connection/connection.js';
import type { ClassDescription } from '../../connection/description.js';
import { FarcallError } from '../../graph/error.js';
import type { Recorder } from '../../natural/recorder.js';
import { InputError } from '../output.js';
import { NAME } from './expression.js';
import { masked } from './source.js';

const DEFAULT_PACKAGES = [
  'java.lang',
  'java.io',
  'java.math',
  'java.net',
  'java.nio.file',
  'java.util',
  'java.util.concurrent',
  'java.util.function',
  'java.util.prefs',
  'java.util.regex',
  'java.util.stream',
];
const IMPORT = new RegExp(
  `(?<=^|;)\\s*import\\s+(static\\s+)?(${NAME.source}(?:\\.${NAME.source})*)\\.(${NAME.source}|\\*)\\s*?(?:;|$)`,
  'gmu',
);
/** Node's own globals that the REPL itself runs on. An import may take the others, such as `File`. */
const NEEDED = /^(Buffer|Text(En|De)coder|Abort\w+|[a-z].*)$/;

export class JavaImports {
  /** Packages, and classes whose nested classes are imported. */
  readonly #containers = new Set(DEFAULT_PACKAGES);
  /** The names that a `*` has given, which a later import may change. */
  readonly #fromWildcards = new Set<string>();
  readonly #defined = new Map<string, unknown>();
  /** The names that were in no container, with the connection that said so, or had ended. */
  readonly #absent = new Map<string, Connection>();

  /** @param chainOf Gives the chain for a dotted name. */
  constructor(
    private readonly recorder: Recorder,
    private readonly chainOf: (path: string) => unknown,
  ) {}

  /** Carries out the Java imports of an input, and gives the rest of it. */
  async take(input: string): Promise<string> {
    let rest = input;
    for (const match of masked(input).matchAll(IMPORT)) {
      const [{ length }, isStatic, container = '', name = ''] = match;
      if (isStatic) await this.#importStatic(container, name);
      else if (name === '*') await this.#importAll(container);
      else await this.#importClass(container, name);
      rest = rest.slice(0, match.index) + ' '.repeat(length) + rest.slice(match.index + length);
    }
    return rest;
  }

  /** Defines those of these unknown names that are imported classes. */
  async define(names: readonly string[]): Promise<void> {
    const { connection } = this.recorder;
    for (const name of names) {
      if (!/^\p{Lu}/u.test(name) || this.#absent.get(name) === connection) continue;
      const paths = await this.pathsOf(name);
      if (paths.length === 0) {
        this.#absent.set(name, connection);
        continue;
      }
      this.#fromWildcards.add(name);
      this.#define(name, paths);
    }
  }

  /** The classes that a simple name may mean. */
  async pathsOf(name: string): Promise<string[]> {
    const paths = [...this.#containers].map((container) => `${container}.${name}`);
    // Describing a class that is not there is slow, since the error looks for names like it.
    const exists = (await this.#canList())
      ? async (path: string) => (await this.#list(path)).includes(path)
      : (path: string) => this.#describe(path);
    const found = await Promise.all(paths.map((path) => exists(path)));
    return paths.filter((_, index) => found[index]);
  }

  /** The imported classes whose simple names begin with `prefix`. */
  async names(prefix: string): Promise<string[]> {
    if (!/^\p{Lu}/u.test(prefix)) return [];
    const lists = [...this.#containers].map((container) => this.#list(`${container}.${prefix}`));
    return (await Promise.all(lists)).flat().map((path) => path.slice(path.lastIndexOf('.') + 1));
  }

  async #importAll(container: string): Promise<void> {
    const exists =
      (await this.#list(`${container}.`)).length > 0 || (await this.#describe(container));
    // An executor that cannot list its classes, as on Android, is taken at the user's word.
    if (!exists && (await this.#canList())) {
      throw new FarcallError('CLASS_NOT_FOUND', `There is no package ${container}.`);
    }
    this.#containers.add(container);
    for (const name of this.#fromWildcards) {
      if (this.#owns(name)) Reflect.deleteProperty(globalThis, name);
    }
    this.#fromWildcards.clear();
    this.#absent.clear();
  }

  async #importClass(container: string, name: string): Promise<void> {
    await this.recorder.connection.describe(`${container}.${name}`);
    this.#importOne(container, name);
  }

  async #importStatic(className: string, name: string): Promise<void> {
    const { methods, fields, nested } = await this.recorder.connection.describe(className);
    const members = [...methods, ...fields].filter((it) => it.static).map((it) => it.name);
    const names = [...members, ...nested];
    if (name === '*') {
      for (const free of names.filter((it) => !(it in globalThis)))
        this.#importOne(className, free);
    } else if (names.includes(name)) {
      this.#importOne(className, name);
    } else {
      throw new FarcallError('MEMBER_NOT_FOUND', `${className} has no static member ${name}.`);
    }
  }

  #importOne(container: string, name: string): void {
    const isTaken = name in globalThis && !this.#owns(name);
    if (isTaken && (NEEDED.test(name) || name in runInNewContext('this'))) {
      throw new InputError(
        `${name} is taken in JavaScript. Give it another name: const J${name} = ${container}.${name}`,
      );
    }
    this.#fromWildcards.delete(name);
    this.#define(name, [`${container}.${name}`]);
  }

  /** As in Java, a name with several meanings is an error only where it is used. */
  #define(name: string, paths: readonly string[]): void {
    const get = (): never => {
      throw new InputError(`${name} could be ${paths.join(' or ')}. Import the one that you mean.`);
    };
    const meaning =
      paths.length > 1 ? { get } : { value: this.chainOf(paths[0] as string), writable: true };
    Object.defineProperty(globalThis, name, { ...meaning, configurable: true });
    this.#defined.set(name, meaning.value);
  }

  /** Whether the global variable of this name is an import's, and not JavaScript's or the user's. */
  #owns(name: string): boolean {
    const current = Object.getOwnPropertyDescriptor(globalThis, name);
    return this.#defined.has(name) && this.#defined.get(name) === current?.value;
  }

  async #canList(): Promise<boolean> {
    return (await this.#list('java')).length > 0;
  }

  #describe(path: string): Promise<ClassDescription | undefined> {
    return this.recorder.connection.describe(path).catch(() => undefined);
  }

  #list(prefix: string): Promise<string[]> {
    return this.recorder.connection.names(prefix).catch(() => []);
  }
}
