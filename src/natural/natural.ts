import { Connection } from '../connection/connection.js';
import { FarcallError } from '../graph/error.js';
import { checkName, typeNameOf } from '../graph/name.js';
import type { Reference } from '../graph/value.js';
import { chainFor } from './chains/chain.js';
import { captureFor, Term } from './chains/term.js';
import { Recorder } from './recorder.js';
import type { Natural, RootTools, Untyped } from './types.js';

/**
 * Native code as it is written in source. Any property is a root package in Java, and a class or
 * constant in Objective-C. `Root` may be a type that `farcall types` has written.
 *
 * @example
 * const { java } = natural(connection);
 * await java.lang.Math.max(1, 2);
 */
export function natural<Root = Record<string, Untyped>>(connection: Connection): Natural<Root> {
  if (!(connection instanceof Connection)) {
    const given = typeNameOf(connection);
    throw new FarcallError('BAD_ARGUMENT', `natural() takes a connection, not ${given}.`);
  }
  const recorder = Recorder.of(connection);
  const tools = toolsFor(recorder);
  return new Proxy({} as Natural<Root>, {
    get(_, name) {
      if (name === '$') return tools;
      // Without `then`, an async function can return the root.
      if (typeof name === 'symbol' || name === 'then') return undefined;
      return chainFor(Term.named(recorder, name));
    },
    set: () => false,
  });
}

function toolsFor(recorder: Recorder): RootTools {
  const chain = (reference: Reference): Untyped => chainFor(new Term(recorder, reference));
  return {
    use(handle) {
      // A context checks the argument, and words the error.
      const context = recorder.connection.context();
      return chain(context.use(handle).referenceIn(context.graph));
    },
    exposed: (name) => chain({ kind: 'exposed', name: checkName(name, 'an object') }),
    fromJSON(json, name) {
      const className = checkName(name, 'a class');
      if (typeof json !== 'object' || json === null || Array.isArray(json)) {
        const problem = `fromJSON takes a plain object, then a class name; got ${typeNameOf(json)}.`;
        throw new FarcallError('BAD_ARGUMENT', problem);
      }
      return chain(
        recorder.record({ op: 'fill', className, value: captureFor(recorder).map(json) }),
      );
    },
    completion: () => chain(recorder.record({ op: 'completion' })),
    settled: () => recorder.settled(),
    release: () => recorder.release(),
  };
}
