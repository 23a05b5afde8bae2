// Runs clang over source text, and hands on its output line by line.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

/** A translation unit, and the flags that it is compiled with. */
export interface Unit {
  readonly source: string;
  readonly flags: readonly string[];
}

const QUIET = ['-w', '-fno-color-diagnostics', '-fno-spell-checking'];

/** Gives clang's errors, or undefined if it had none. */
export async function runClang(
  { source, flags }: Unit,
  mode: readonly string[],
  onLine: (line: string) => void,
): Promise<string | undefined> {
  const clang = spawn('clang', ['-x', 'objective-c', ...QUIET, ...flags, ...mode, '-']);
  const errors: Buffer[] = [];
  clang.stderr.on('data', (chunk) => errors.push(chunk));
  // A clang that ends before it has read its input says why on stderr.
  clang.stdin.on('error', () => {}).end(source);
  createInterface(clang.stdout).on('line', onLine);
  const [code, signal] = await once(clang, 'close').catch((error) => {
    throw new Error(`clang could not be started: ${error.message}`);
  });
  if (code === 0) return undefined;
  return Buffer.concat(errors).toString().trim() || `clang ended with ${signal ?? code}.`;
}

const ESCAPES: Record<string, string> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** The text of a path or a string that clang has printed. It gives bytes beyond ASCII in octal. */
export function unescaped(text: string): string {
  if (!text.includes('\\')) return text;
  const byteOf = (_: string, code: string): string =>
    code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code);
  const bytes = Buffer.from(text).toString('latin1');
  return Buffer.from(bytes.replace(/\\([0-7]{3}|.)/g, byteOf), 'latin1').toString();
}
