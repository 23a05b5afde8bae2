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
