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

/** Call it before Node's REPL starts, so that the package `net` wins over the module. */
export async function defineScope(connection: Connection): Promise<void> {
  const native = natural(connection);
  for (const [name, value] of Object.entries({ connection, cast, natural, native }))
    define(name, value);
  define(IMPORT, importModule);
  if (connection.platform !== 'java') return;
  const roots = [...USUAL_ROOTS, ...(await connection.names())];
  for (const root of roots) defineNative(connection, root.replace(/\.$/, ''));
}

/**
 * Objective-C has thousands of classes, more after each bundle that loads, and constants that
 * cannot be listed. So any unknown name that looks like one is taken for one.
 */
export function defineMentioned(connection: Connection, code: string): void {
  if (connection.platform !== 'objc') return;
  const names = code.match(/(?<![\w$.])[_k]?[A-Z]\w*/g) ?? [];
  for (const name of names) defineNative(connection, name);
}

function defineNative(connection: Connection, name: string): void {
  if (!(name in globalThis)) define(name, natural(connection)[name]);
}

function define(name: string, value: unknown): void {
  Object.defineProperty(globalThis, name, { value, configurable: true, writable: true });
}
