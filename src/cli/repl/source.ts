// From what was typed to JavaScript that V8 can evaluate.
import { Script } from 'node:vm';
import { type TransformFailure, transform } from 'esbuild';
import { InputError } from '../output.js';

/** The global function that stands in for `import`, which evaluated code cannot use. */
export const IMPORT = '__farcallImport';

/** The input is right so far, and needs more lines. */
export class IncompleteInput extends InputError {}

const LITERAL = /\/\/.*|\/\*[\s\S]*?\*\/|(["'`])(?:\\[\s\S]|(?!\1)[^\\])*\1/g;

/** The same text with comments and the insides of strings blanked, so that it can be searched. */
export function masked(code: string): string {
  return code.replace(LITERAL, (text, quote?: string) =>
    quote ? quote + ' '.repeat(text.length - 2) + quote : ' '.repeat(text.length),
  );
}

/** @param input One or more lines of TypeScript, each with its line break. */
export async function toJavaScript(input: string): Promise<string> {
  // As in Node's REPL, `{ a: 1 }` is an object if it can be, and otherwise a block.
  const code = /^\s*\{[\s\S]*\}\s*$/.test(input)
    ? await stripTypes(`(${input})`).catch(() => stripTypes(input))
    : await stripTypes(input);
  return rewriteImports(code);
}

/** Whether it is JavaScript, and means the same in TypeScript, as `f<T>(x)` does not. */
function isPlainJavaScript(input: string): boolean {
  try {
    new Script(`(async () => {\n${input}\n})`);
    return !/>\s*\(/.test(input.replaceAll('=>', ''));
  } catch {
    return false;
  }
}

async function stripTypes(input: string): Promise<string> {
  // esbuild would drop a statement that it can fold to a constant, such as `'a' + 'b'` or `NaN`.
  if (isPlainJavaScript(input)) return input;
  try {
    const { code } = await transform(input, {
      loader: 'ts',
      target: `node${process.versions.node}`,
      // An import that this input does not use is for a later one.
      tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
      logLevel: 'silent',
    });
    return code;
  } catch (error) {
    const [first] = (error as Partial<TransformFailure>).errors ?? [];
    if (!first) throw error;
    const isAtEnd = first.location?.line === input.split('\n').length;
    throw new (isAtEnd ? IncompleteInput : InputError)(first.text);
  }
}

/** esbuild has already put each import statement in a regular form. */
function rewriteImports(code: string): string {
  const mask = masked(code);
  const imports = /(?<![\w$.])import(?=\s*\()|^import (?:([^";]+) from )?("[^"]*")[^;]*;/gm;
  return code.replace(imports, (text, names: string | undefined, from: string, offset: number) => {
    if (!mask.startsWith('import', offset)) return text;
    if (!from) return IMPORT;
    const load = `await ${IMPORT}(${from})`;
    const patterns = names?.match(/\{[^}]*\}|[^,\s][^,]*/g) ?? [];
    return `const [${patterns.map(patternOf)}] = Array(${patterns.length}).fill(${load});`;
  });
}

function patternOf(clause: string): string {
  if (clause.startsWith('{')) return clause.replaceAll(' as ', ': ');
  return clause.startsWith('* as ') ? clause.slice('* as '.length) : `{ default: ${clause} }`;
}
