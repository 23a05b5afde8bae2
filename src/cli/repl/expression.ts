// Reads the chain at the end of a line, from right to left, without evaluating any of it.
import { masked } from './source.js';

/** A name, with the number of arguments if it is called. */
export interface Link {
  readonly name: string;
  readonly argumentCount?: number;
  /** Whether the call is that of `new`. */
  readonly constructs?: boolean;
}

export const NAME = /[\p{ID_Start}_$][\p{ID_Continue}$]*/u;
const LAST_NAME = new RegExp(`${NAME.source}$`, 'u');

/** The links of the chain that `code` ends with, or undefined if it ends with anything else. */
export function chainAtEnd(code: string): Link[] | undefined {
  const links: Link[] = [];
  let rest = masked(code).trimEnd();
  for (;;) {
    const open = rest.endsWith(')') ? openerOf(rest) : rest.length;
    if (open < 0) return undefined;
    const inside = open < rest.length ? rest.slice(open + 1, -1) : undefined;
    const before = rest.slice(0, open).trimEnd();
    const quoted = /\[\s*(["'])\s*\1\s*\]$/.exec(before);
    const name = quoted
      ? code.slice(quoted.index, before.length).replace(/^\[\s*.|.\s*\]$/g, '')
      : LAST_NAME.exec(before)?.[0];
    if (name === undefined || (name === 'await' && inside !== undefined)) {
      // The parentheses only group: `(await x.y()).z`.
      const inner = inside && chainAtEnd(code.slice(open + 1, open + 1 + inside.length));
      return inner ? [...inner, ...links] : undefined;
    }
    links.unshift(inside === undefined ? { name } : { name, argumentCount: countOf(inside) });
    rest = before.slice(0, quoted?.index ?? -name.length).trimEnd();
    if (quoted) continue;
    if (!/(?<!\.)\.$/.test(rest)) return /\bnew$/.test(rest) ? constructing(links) : links;
    rest = rest.replace(/\s*[?!]?\.$/, '');
  }
}

/** `new` belongs to the first call after it. */
function constructing(links: Link[]): Link[] {
  const call = links.find((link) => link.argumentCount !== undefined);
  return links.map((link) => (link === call ? { ...link, constructs: true } : link));
}

function openerOf(text: string): number {
  let depth = 0;
  for (let index = text.length - 1; index >= 0; index--) {
    if (text[index] === ')') depth++;
    if (text[index] === '(' && --depth === 0) return index;
  }
  return -1;
}

function countOf(argumentList: string): number {
  let flat = argumentList;
  const innermost = /[([{][^()[\]{}]*[)\]}]/g;
  while (flat.search(innermost) >= 0) flat = flat.replace(innermost, '_');
  return flat.split(',').filter((argument) => argument.trim()).length;
}
