// Source text that both languages write alike.
import { printable } from '../../graph/printable.js';

/** A single-quoted literal of printable ASCII. `special` matches what takes a backslash. */
export function quote(text: string, special = /['\\]/g): string {
  const escaped = text
    .replace(special, '\\$&')
    .replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `'${escaped}'`;
}

/** Text for one line of a comment, which nothing in it can end. */
export function commentText(text: string): string {
  return printable(text).replaceAll('*/', '* /').replaceAll('`', "'");
}

export function block(head: string, lines: readonly string[]): string {
  if (lines.length === 0) return `${head} {}`;
  return [`${head} {`, ...lines.map((line) => `  ${line.replaceAll('\n', '\n  ')}`), '}'].join(
    '\n',
  );
}
