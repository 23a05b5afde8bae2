// The names that the REPL's user finds defined.
import type { Connection } from '../../connection/connection.js';
import { cast } from '../../graph/cast.js';
import { live, natural } from '../../natural/natural.js';
import type { Recorder } from '../../natural/recorder.js';
import type { Untyped } from '../../natural/types.js';
import { importModule } from '../script/load.js';
import type { Evaluator } from './evaluator.js';
import { declaredAmong, NATIVE_NAME } from './headers.js';
import { JavaImports } from './java-imports.js';
import { IMPORT } from './source.js';

/** Roots that are worth having even where the executor cannot list its classes, as on Android. */
const USUAL_ROOTS = 'java javax android androidx kotlin com org dev io net'.split(' ');

const KEYWORD = /^(const|let|var|new|await)$/;
/** A name that follows no dot, or a string, which is matched so that it can be passed over. */
const MENTION =
  /(["'])(?:\\.|(?!\1).)*\1|(?<![\p{ID_Continue}$]|[^.]\.)[\p{ID_Start}_$][\p{ID_Continue}$]*/gu;

export class Scope {
  /** Undefined in Objective-C. */
  readonly imports: JavaImports | undefined;
  readonly #native: Record<string, Untyped>;
  /** The connection whose other roots have been asked for. Listing a class path takes a while. */
  #listed: Connection | undefined;

  /** Make it before Node's REPL starts, so that the package `net` wins over the module. */
  constructor(
    private readonly recorder: Recorder,
    private readonly evaluator: Evaluator,
    isLive: boolean,
  ) {
    const { connection } = recorder;
    const native: Record<string, Untyped> = (isLive ? live : natural)(connection);
    this.#native = native;
    const given = { connection, cast, live, natural, native, [IMPORT]: importModule };
    for (const [name, value] of Object.entries(given)) define(name, value);
    if (connection.platform !== 'java') return;
    for (const root of USUAL_ROOTS) this.#defineNative(root);
    this.imports = new JavaImports(recorder, (path) =>
      path.split('.').reduce((owner, name) => owner[name], native as Untyped),
    );
  }

  /** Defines the native names that `code` needs, other than the user's own variables. */
  async defineMentioned(code: string): Promise<void> {
    const { connection } = this.recorder;
    const unknown = await this.unknownIn(code);
    if (!this.imports) {
      // Constants cannot be listed, so any name that looks like a class or constant is taken for one.
      for (const name of unknown) if (NATIVE_NAME.test(name)) this.#defineNative(name);
      const others = unknown.filter((name) => !NATIVE_NAME.test(name));
      for (const name of await declaredAmong(connection, others)) this.#defineNative(name);
      return;
    }
    await this.imports.define(unknown);
    const isRoot = (name: string): boolean => !KEYWORD.test(name) && !(name in globalThis);
    if (this.#listed === connection || !unknown.some(isRoot)) return;
    this.#listed = connection;
    const roots = await connection.names().catch(() => []);
    for (const root of roots) this.#defineNative(root.replace(/\.$/, ''));
  }

  /** The names in `code` that mean nothing so far. */
  async unknownIn(code: string): Promise<string[]> {
    const variables = await this.evaluator.variables();
    return [...new Set(code.match(MENTION))].filter(
      (name) => !(/^["']/.test(name) || name in globalThis || variables.includes(name)),
    );
  }

  #defineNative(name: string): void {
    if (!(name in globalThis)) define(name, this.#native[name]);
  }
}

export function define(name: string, value: unknown): void {
  Object.defineProperty(globalThis, name, { value, configurable: true, writable: true });
}
