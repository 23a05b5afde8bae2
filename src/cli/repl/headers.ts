// What the REPL knows from Objective-C's headers.
import type { Connection } from '../../connection/connection.js';
import { Headers } from '../../node/headers/headers.js';
import { enrich, own, type Reference } from '../../node/headers/reference.js';
import type { Catalog } from './shapes.js';

/** A name that looks like a class or a constant. The REPL takes any such name for one. */
export const NATIVE_NAME = /^[_k]?[A-Z]/;

/** The connection's classes as the headers declare them, and the headers' other names too. */
export function withHeaders(connection: Connection): Catalog {
  return {
    platform: connection.platform,
    async describe(target) {
      const description = await connection.describe(target);
      const reference = await referenceOf(connection);
      return reference ? enrich(description, reference) : description;
    },
    async names(prefix = '') {
      const contents = await Headers.of(connection);
      const declared = Object.keys(contents?.reference.names ?? {}).filter(
        (name) =>
          name.startsWith(prefix) &&
          (NATIVE_NAME.test(name) || connection.internals.declarations?.isChosen) &&
          own(contents?.declarations.names ?? {}, name)?.[0] !== 'unusable',
      );
      return [...(await connection.names(prefix)), ...declared];
    },
  };
}

/** The declaration of a function, a constant or a macro. */
export async function rootSignature(
  connection: Connection,
  code: string,
): Promise<string | undefined> {
  const names = (await referenceOf(connection))?.names ?? {};
  return own(names, code.trim().replace(/^native\./, ''))?.signature;
}

/** Those of these names that the headers declare, if the user has chosen headers. */
export async function declaredAmong(connection: Connection, names: string[]): Promise<string[]> {
  const { declarations } = connection.internals;
  if (!declarations?.isChosen || names.length === 0) return [];
  const declared = (await Headers.of(connection))?.declarations.names ?? {};
  return names.filter((name) => own(declared, name));
}

async function referenceOf(connection: Connection): Promise<Reference | undefined> {
  return (await Headers.of(connection))?.reference;
}
