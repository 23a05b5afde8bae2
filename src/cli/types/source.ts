// Source text that both languages write alike.

/** A single-quoted literal of printable ASCII. `special` matches what takes a backslash. */
export function quote(text: string, special = /['\\]/g): string {
  const escaped = text
    .replace(special, '\\$&')
    .replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `'${escaped}'`;
}

export function block(head: string, lines: readonly string[]): string {
  if (lines.length === 0) return `${head} {}`;
  return [`${head} {`, ...lines.map((line) => `  ${line}`), '}'].join('\n');
}
