// The names that the REPL's user finds defined.
import type { Connection } from '../../connection/connection.js';
import { cast } from '../../graph/cast.js';
import { natural } from '../../natural/natural.js';
import { importModule } from '../script/load.js';
import { IMPORT } from './source.js';

/** Roots that are worth having even where the executor cannot list its classes, as on Android. */
const USUAL_ROOTS = [
  'java',
  'javax',
  'android',
  'androidx',
  'kotlin',
  'com',
  'org',
  'dev',
  'io',
  'net',
];

const KEYWORD = /^(const|let|var|new|await)$/;
/** The Java connections whose other roots have been asked for. Listing a class path takes a while. */
const listed = new WeakSet<Connection>();

/** Call it before Node's REPL starts, so that the package `net` wins over the module. */
export function defineScope(connection: Connection): void {
  const native = natural(connection);
  for (const [name, value] of Object.entries({ connection, cast, natural, native }))
    define(name, value);
  define(IMPORT, importModule);
  if (connection.platform !== 'java') return;
  for (const root of USUAL_ROOTS) defineNative(connection, root);
}

/** Defines the native names that `code` needs, other than the user's own `variables`. */
export async function defineMentioned(
  connection: Connection,
  code: string,
  variables: readonly string[],
): Promise<void> {
  const mentioned = code.match(/(?<![\w$]|[^.]\.)[a-z_$][\w$]*/gi) ?? [];
  const unknown = mentioned.filter((name) => !(name in globalThis || variables.includes(name)));
  if (connection.platform === 'objc') {
    // Constants cannot be listed, so any name that looks like a class or constant is taken for one.
    for (const name of unknown) if (/^[_k]?[A-Z]/.test(name)) defineNative(connection, name);
  } else if (!listed.has(connection) && unknown.some((name) => !KEYWORD.test(name))) {
    listed.add(connection);
    const roots = await connection.names().catch(() => []);
    for (const root of roots) defineNative(connection, root.replace(/\.$/, ''));
  }
}

function defineNative(connection: Connection, name: string): void {
  if (!(name in globalThis)) define(name, natural(connection)[name]);
}

function define(name: string, value: unknown): void {
  Object.defineProperty(globalThis, name, { value, configurable: true, writable: true });
}
