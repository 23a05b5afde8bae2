// Parses a C type as clang prints it.

export type CType = { isConst?: boolean; nullability?: string } & (
  | { readonly kind: 'name'; readonly name: string; readonly angles: readonly string[] }
  | { readonly kind: '*' | '^'; readonly inner: CType }
  | { readonly kind: 'array'; readonly inner: CType; readonly length: string }
  | FunctionType
);

export interface FunctionType {
  readonly kind: 'function';
  readonly inner: CType;
  readonly parameters: readonly CType[];
  readonly isVariadic: boolean;
}

/** A type that the executor has no way to pass. The message names it. */
export class Unspellable extends Error {}

const QUALIFIER =
  /^(const|volatile|(__)?restrict|_Nonnull|_Null\w+|__(kindof|strong|weak|autoreleasing|unsafe_unretained))$/;
const ARITHMETIC = /^(signed|unsigned|char|short|int|long|float|double)$/;
const EXOTIC =
  /\b(_Complex|_Atomic|typeof|__u?int128|_+[fF]loat\d+x?|__[bf]+p?16|\w*vector_(size|type)\w*)\b/;

/** @param isAttribute Whether a word is a macro, by which clang may print an attribute. */
export function parseType(text: string, isAttribute: (word: string) => boolean): CType {
  const bare = text.replace(/"(\\.|[^"\\])*"/g, '');
  const exotic = EXOTIC.exec(bare)?.[0];
  if (exotic) throw new Unspellable(exotic.includes('vector') ? 'a vector' : exotic);
  const tokens: string[] = bare.match(/\.\.\.|[\p{ID_Continue}$]+|\S/gu) ?? [];
  let at = 0;
  const next = (): string => tokens[at] ?? '';
  const accept = (token: string): boolean => next() === token && ++at > 0;
  const expect = (token: string): void => {
    if (!accept(token)) throw new Unspellable(text);
  };

  function bracketed(open: string, close: string): string[] {
    if (next() !== open) return [];
    const start = at;
    for (let depth = 0; at === start || (depth > 0 && next()); at++)
      depth += Number(next() === open) - Number(next() === close);
    return tokens.slice(start + 1, at - 1);
  }

  function qualify<T extends Partial<CType>>(type: T): T {
    for (let word = next(); ; word = next()) {
      const isQualifier = QUALIFIER.test(word);
      if (!isQualifier && word !== '__attribute__' && !isAttribute(word)) return type;
      at++;
      if (!isQualifier) bracketed('(', ')');
      if (word === 'const') type.isConst = true;
      if (/^_N(onnull|ullable)/.test(word)) type.nullability = word.replace('_result', '');
    }
  }

  function whole(): CType {
    const qualifiers = qualify({});
    const words = [tokens[at++] ?? ''];
    if (/^(struct|union|enum)$/.test(`${words[0]}`)) words.push(tokens[at++] ?? '');
    else while (ARITHMETIC.test(next())) words.push(tokens[at++] as string);
    const angles = bracketed('<', '>');
    bracketed('<', '>');
    return declarator(
      qualify<CType>({ ...qualifiers, kind: 'name', name: words.join(' '), angles }),
    );
  }

  function declarator(inner: CType): CType {
    const kind = next();
    if (kind === '*' || kind === '^') {
      at++;
      return declarator(qualify<CType>({ kind, inner }));
    }
    if (kind !== '(' || !/^[*^]$/.test(tokens[at + 1] ?? '')) return suffixes(inner);
    // In `void (^)(int)`, what follows the first parentheses applies before what is in them.
    const inside = at + 1;
    bracketed('(', ')');
    const outer = suffixes(inner);
    const end = at;
    at = inside;
    const type = declarator(outer);
    at = end;
    return type;
  }

  function suffixes(inner: CType): CType {
    if (next() === '[') {
      const length = bracketed('[', ']').find((token) => /^\d+$/.test(token)) ?? '';
      return { kind: 'array', length, inner: suffixes(inner) };
    }
    if (!accept('(')) return inner;
    const parameters: CType[] = [];
    let isVariadic = false;
    if (tokens[at + 1] === ')') accept('void');
    while (!accept(')')) {
      if (parameters.length > 0) expect(',');
      if (accept('...')) isVariadic = true;
      else parameters.push(whole());
    }
    return qualify<CType>({ kind: 'function', inner, parameters, isVariadic });
  }

  const type = whole();
  expect('');
  return type;
}
