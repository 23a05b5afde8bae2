import Module from 'node:module';
import { resolve } from 'node:path';
import { typeNameOf } from '../../graph/name.js';
import { isPlainObject } from '../../graph/value.js';
import type { ScriptTools } from '../../node/index.js';
import type { Timers } from '../job.js';
import { InputError } from '../output.js';
import type { Program } from '../program.js';
import { readText } from '../text-file.js';
import { type Bundle, bundle, type OnPath } from './bundle.js';
import { outcomeOf } from './outcome.js';

type Exports = { default?: unknown };

let loads = 0;

/** Compiles a script. Gives the way to run it, to the result that is to be printed. */
export async function loadScript(file: string, onPath: OnPath): Promise<Program> {
  // A missing or unreadable script is reported as a graph file would be.
  const text = await readText(file);
  const compiled = await bundle(resolve(file), onPath);
  return async ({ connection, timers }, disposal, flags) => {
    const { default: main } = await evaluate(compiled, timers);
    if (typeof main !== 'function') {
      const advice = 'Write: export default async (connection) => { … }';
      throw new InputError(`${file} ${problemWith(main, text)}. ${advice}`);
    }
    const tools: ScriptTools = { onDispose: disposal.add };
    return outcomeOf(() => main(connection, tools), connection, flags);
  };
}

function problemWith(exported: unknown, text: string): string {
  if (!text.trim()) return 'is empty';
  // A file with no `export` is taken for CommonJS, whose exports begin as an empty object.
  const isUntouched =
    isPlainObject(exported) && Object.keys(exported).length === 0 && !/^export default/m.test(text);
  if (exported === undefined || isUntouched) return 'has no default export';
  return `exports ${typeNameOf(exported)}, not a function`;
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
