// Reads clang's dump of a syntax tree, and keeps only declarations. The text form is a tenth of the
// JSON one, which also crashes clang 14 on a protocol's methods.
import { runClang, type Unit } from './clang.js';

export interface Node {
  /** Such as `FunctionDecl` or `PackedAttr`. */
  readonly kind: string;
  /** The words before its type. Its name, if it has one, is among the last. */
  readonly words: readonly string[];
  /** The first thing in quotes: its type as it is written, or the name that it refers to. */
  readonly type: string;
  /** What follows that, such as `static inline`. For an attribute, all of its text. */
  readonly tail: string;
  readonly file: string;
  readonly children: Node[];
}

const LINE = /^([ |`]*)-(?:super )?(\w+)(.*)$/;
const FILE = /(?:<|, |> )(\/.*?):\d+:\d+/g;
const PLACE = /^.*?> (?:col:\d+|line:\d+:\d+|<invalid sloc>|.*?:\d+:\d+)(?: |$)/;
const QUOTED = /^([^']*)'(.*?)'(?::'.*')?((?: [\w ]*)?)$/;
const KEPT =
  /(Decl|Attr|^ObjCInterface|^ObjCProtocol|^ConstantExpr|^ImplicitCastExpr|StringLiteral)$/;

/** The declarations at the top level. Throws clang's message if a header does not compile. */
export async function readTree(unit: Unit): Promise<Node[]> {
  const top: Node[] = [];
  const open: (Node[] | undefined)[] = [top];
  let file = '';
  const errors = await runClang(unit, ['-fsyntax-only', '-Xclang', '-ast-dump'], (line) => {
    const [, indent, kind = '', rest = ''] = LINE.exec(line) ?? [];
    if (indent === undefined) return;
    const place = kind.endsWith('Decl') ? (PLACE.exec(rest)?.[0] ?? '') : undefined;
    // A place names its file only where that differs from the last one, on whatever line.
    if (rest.includes('/')) for (const [, path] of (place ?? rest).matchAll(FILE)) file = `${path}`;
    const depth = indent.length >> 1;
    const siblings = KEPT.test(kind) ? open[depth] : undefined;
    const node = siblings && nodeOf(kind, rest.slice(place?.length), file);
    if (node) siblings.push(node);
    open[depth + 1] = node?.children;
  });
  if (errors) throw new Error(errors);
  return top;
}

function nodeOf(kind: string, text: string, file: string): Node {
  const quoted = kind.endsWith('Attr') ? undefined : QUOTED.exec(text);
  const [, before = text, type = '', tail = text] = quoted ?? [];
  return { kind, words: before.split(' ').filter(Boolean), type, tail, file, children: [] };
}

export function nameOf({ words }: Node): string {
  return words.at(-1) ?? '';
}

export function childrenOf({ children }: Node, kind: string): Node[] {
  return children.filter((child) => child.kind === kind);
}

export function hasChild({ children }: Node, kinds: RegExp): boolean {
  return children.some(({ kind }) => kinds.test(kind));
}
