import type { Connection } from '../../connection/connection.js';
import type { DeclarationSource, Declarations } from '../../connection/declarations.js';
import { FarcallError, messageOf } from '../../graph/error.js';
import type { Operation } from '../batches/operation.js';
import { Declarer } from './declarer.js';
import { doubtfulNames, needsHeaders } from './needs.js';

const all = new WeakMap<Connection, LazyHeaders>();

/** The headers of one connection, which are read when a call first needs them. */
export class LazyHeaders {
  /** Undefined until they have been read. */
  declarer: Declarer | undefined;
  #reading: Promise<void> | undefined;
  /** The names that the executor has found by itself. */
  readonly #found = new Set<string>();

  private constructor(
    private readonly connection: Connection,
    private readonly source: DeclarationSource,
  ) {}

  static of(connection: Connection): LazyHeaders | undefined {
    const source = connection.internals.declarations;
    if (!source) return undefined;
    if (!all.has(connection)) all.set(connection, new LazyHeaders(connection, source));
    return all.get(connection);
  }

  /** What these operations must wait for before they are written, if anything. It never rejects. */
  prepare(operations: readonly Operation[]): Promise<void> | undefined {
    if (this.declarer) return undefined;
    if (this.source.isChosen || operations.some(needsHeaders)) return this.#read();
    const names = operations.flatMap(doubtfulNames).filter((name) => !this.#found.has(name));
    return names.length > 0 ? this.#readUnlessFound([...new Set(names)]) : undefined;
  }

  /** The value of a constant that is a number, for JavaScript's operators. */
  numberNamed(name: string): number | bigint | undefined {
    const declarations = this.declarer
      ? undefined
      : this.source.readSync?.(this.connection.runtime);
    if (declarations) this.#adopt(declarations);
    return this.declarer?.numberNamed(name);
  }

  /** Adds clang's message to an error that the missing headers may have caused. */
  explain(error: unknown): void {
    const problem = this.declarer?.declarations.problem;
    if (!problem || !(error instanceof FarcallError) || error.message.includes(problem)) return;
    const isOfBlock = error.code === 'BAD_ARGUMENT' && error.message.includes('block');
    if (error.code === 'CLASS_NOT_FOUND' || isOfBlock) error.message += `\n${problem}`;
  }

  async #readUnlessFound(names: string[]): Promise<void> {
    try {
      await this.connection.internals.lookUp(names);
      for (const name of names) this.#found.add(name);
    } catch (error) {
      // Any other failure is for the call itself to report.
      if (error instanceof FarcallError && error.code === 'CLASS_NOT_FOUND') await this.#read();
    }
  }

  #read(): Promise<void> {
    const read = async (): Promise<Declarations> => this.source.read(this.connection.runtime);
    this.#reading ??= read()
      .catch((error) => ({ names: {}, parameters: {}, signatures: {}, problem: messageOf(error) }))
      .then((declarations) => this.#adopt(declarations));
    return this.#reading;
  }

  #adopt(declarations: Declarations): void {
    this.declarer ??= new Declarer(declarations, this.source.isChosen);
    if (declarations.problem) this.connection.internals.warn('headers', declarations.problem);
  }
}
