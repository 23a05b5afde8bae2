import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { TextDecoder } from 'node:util';
import { InputError } from './output.js';

const reasons: Partial<Record<string, string>> = {
  ENOENT: 'no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
};

/** What to call a file in messages. */
export function labelOf(file: string): string {
  return file === '-' ? '<stdin>' : file;
}

/** Reads a file, or stdin for `-`, as editors save it: UTF-8 or UTF-16, with or without a BOM. */
export async function readText(file: string): Promise<string> {
  const bytes = await (file === '-' ? buffer(process.stdin) : readFile(file)).catch(
    (error: NodeJS.ErrnoException) => {
      throw new InputError(`${labelOf(file)}: ${reasons[error.code ?? ''] ?? error.message}`);
    },
  );
  const encoding = encodingOf(bytes, file);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const where = `${labelOf(file)}:${positionOf(text, text.indexOf('\ufffd'))}`;
    throw new InputError(
      `${where}: this is not ${encoding.toUpperCase()}. Save the file as UTF-8.`,
    );
  }
}

/** The same for input that is used as it arrives. Bytes that make no character become U+FFFD. */
export async function* decodeText(input: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  for await (const chunk of input) {
    decoder ??= new TextDecoder(encodingOf(chunk, '-'));
    yield decoder.decode(chunk, { stream: true });
  }
  if (decoder) yield decoder.decode();
}

/** `line:column`, both from 1. */
export function positionOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`;
}

/** Source text begins with an ASCII character, so zero bytes show the encoding when no BOM does. */
function encodingOf(bytes: Buffer, file: string): string {
  const start = bytes.toString('hex', 0, 4);
  if (/^(0000|fffe0000|..000000)/.test(start)) {
    throw new InputError(`${labelOf(file)}: UTF-32. Save it as UTF-8.`);
  }
  if (/^(feff|00)/.test(start)) return 'utf-16be';
  return /^(fffe|..00)/.test(start) ? 'utf-16le' : 'utf-8';
}
