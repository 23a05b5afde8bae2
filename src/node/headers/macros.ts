// What the preprocessor knows: the macros, and the files that it read.
import { runClang, type Unit, unescaped } from './clang.js';

export interface Macro {
  readonly body: string;
  readonly hasParameters: boolean;
  readonly file: string;
}

export interface Preprocessed {
  readonly macros: ReadonlyMap<string, Macro>;
  readonly files: ReadonlySet<string>;
}

/** Throws clang's message if a header is missing. */
export async function preprocess(unit: Unit): Promise<Preprocessed> {
  const macros = new Map<string, Macro>();
  const files = new Set<string>();
  let file = '';
  const errors = await runClang(unit, ['-E', '-dD'], (line) => {
    if (line[0] !== '#') return;
    const marker = /^# \d+ "(.*)"/.exec(line)?.[1];
    if (marker !== undefined) {
      file = unescaped(marker);
      if (file[0] !== '<') files.add(file);
    }
    const [, directive, name = '', parameters, body = ''] =
      /^#(define|undef) (\S[^\s(]*)(\([^)]*\))? ?(.*)/.exec(line) ?? [];
    if (directive === 'undef') macros.delete(name);
    else if (directive) macros.set(name, { body: body.trim(), hasParameters: !!parameters, file });
  });
  if (errors) throw new Error(errors);
  return { macros, files };
}
