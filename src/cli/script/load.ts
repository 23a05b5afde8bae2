import Module from 'node:module';
import { resolve } from 'node:path';
import type { Connection } from '../../connection/connection.js';
import { typeNameOf } from '../../graph/name.js';
import type { Job, Timers } from '../job.js';
import { InputError } from '../output.js';
import { readText } from '../text-file.js';
import { type Bundle, bundle, type OnPath } from './bundle.js';
import { outcomeOf } from './outcome.js';

type Exports = { default?: unknown };

let loads = 0;

/** Compiles a script. Gives the way to run it, to the result that is to be printed. */
export async function loadScript(
  file: string,
  onPath: OnPath,
): Promise<(connection: Connection, job: Job) => Promise<unknown>> {
  // A missing or unreadable script is reported as a graph file would be.
  await readText(file);
  const compiled = await bundle(resolve(file), onPath);
  return async (connection, job) => {
    const { default: main } = await evaluate(compiled, job.timers);
    if (typeof main === 'function') return outcomeOf(() => main(connection), connection);
    const problem =
      main === undefined ? 'has no default export' : `exports ${typeNameOf(main)}, not a function`;
    throw new InputError(`${file} ${problem}. Write: export default async (connection) => { … }`);
  };
}

/** Imports as a script in the current folder would: TypeScript files, packages, `farcall`. */
export async function importModule(specifier: string): Promise<object> {
  return evaluate(await bundle(specifier, () => {}), globalThis);
}

/** Node's own loader gives the code `require`, `import()` and stack traces through its source map. */
async function evaluate({ code, packages }: Bundle, timers: Timers): Promise<Exports> {
  process.setSourceMapsEnabled(true);
  // Source maps are found by file name, so each version of a script needs its own.
  const filename = resolve(`.farcall-${++loads}`);
  const module = new Module(filename) as Module & { _compile(code: string, file: string): void };
  module.filename = filename;
  module.paths = Module.createRequire(filename).resolve.paths('package') ?? [];
  module._compile(code, filename);
  const link = { packages, exports: {} };
  await module.exports(timers, link);
  return link.exports;
}
