import { Connection } from '../connection/connection.js';
import { FarcallError } from '../graph/error.js';
import { typeNameOf } from '../graph/name.js';
import { Term } from './chains/term.js';
import type { Dialect } from './dialect.js';
import { Recorder } from './recorder.js';
import { rootToolsFor } from './root-tools.js';
import type { LiveRoot, Natural, Untyped } from './types.js';

/**
 * Native code as it is written in source. Any property is a root package in Java, and a class or
 * constant in Objective-C. Objects stay native, so a value that comes back keeps its meaning.
 * `Root` may be a type that `farcall types` has written.
 *
 * @example
 * const { java } = live(connection);
 * await java.lang.Math.max(1, 2);
 */
export function live<Root = Record<string, Untyped>>(
  connection: Connection,
): Natural<LiveRoot<Root>> {
  const recorder = recorderOf(connection, 'live');
  connection.internals.require('live');
  return rootOf(recorder.live);
}

/**
 * The syntax of {@link live}, with results copied wherever they can be: a list arrives as an array,
 * and an enum as its name. Such a copy does not go back to native code as the object that it was.
 */
export function natural<Root = Record<string, Untyped>>(connection: Connection): Natural<Root> {
  return rootOf(recorderOf(connection, 'natural').natural);
}

function recorderOf(connection: Connection, caller: string): Recorder {
  if (connection instanceof Connection) return Recorder.of(connection);
  const given = typeNameOf(connection);
  throw new FarcallError('BAD_ARGUMENT', `${caller}() takes a connection, not ${given}.`);
}

function rootOf<Root>(dialect: Dialect): Natural<Root> {
  const tools = rootToolsFor(dialect);
  return new Proxy({} as Natural<Root>, {
    get(_, name) {
      if (name === '$') return tools;
      // Without `then`, an async function can return the root.
      if (typeof name === 'symbol' || name === 'then') return undefined;
      return Term.named(dialect, name).toChain();
    },
    set: () => false,
  });
}
