// Keeps what was read from headers for as long as none of their files changes.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, readlinkSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Declarations } from '../../connection/declarations.js';
import { writeCacheFile } from '../cache-file.js';
import { toolchainFingerprint } from '../objc/toolchain.js';
import { cacheFolder } from '../places.js';
import type { Reference } from './reference.js';

/** Which headers to read. Its paths are absolute. */
export interface Selection {
  readonly frameworks: readonly string[];
  readonly headers: readonly string[];
  readonly isGNUstep: boolean;
  readonly sdkRoot: string | undefined;
}

export interface Contents {
  readonly declarations: Declarations;
  readonly reference: Reference;
}

const SETTINGS = ['DEVELOPER_DIR', 'CPATH', 'OBJC_INCLUDE_PATH'];

/** The file has a line of JSON for its stamps and one for each part, so a call parses only its own. */
export function load(selection: Selection): Contents | undefined {
  try {
    const bytes = readFileSync(pathOf(selection));
    const first = bytes.indexOf('\n');
    const second = bytes.indexOf('\n', first + 1);
    const stamps: [string, string][] = JSON.parse(bytes.toString('utf8', 0, first));
    const isWhole = bytes.indexOf('\n', second + 1) === bytes.length - 1;
    if (!isWhole || stamps.some(([file, stamp]) => stampOf(file) !== stamp)) return undefined;
    let reference: Reference | undefined;
    return {
      declarations: JSON.parse(bytes.toString('utf8', first, second)),
      get reference() {
        reference ??= JSON.parse(bytes.toString('utf8', second)) as Reference;
        return reference;
      },
    };
  } catch {
    return undefined;
  }
}

/** @param started When reading began. A file that has changed since may have been read too early. */
export function save(selection: Selection, read: Contents, files: string[], started: number): void {
  // The reader's own code is stamped too, so that another version of farcall reads afresh.
  const own = dirname(fileURLToPath(import.meta.url));
  const stamped = [...files, ...readdirSync(own).map((name) => join(own, name))];
  const stamps = stamped.map((file) => [file, stampOf(file)]);
  // `started` is in whole milliseconds, and a file from earlier in that one has not changed since.
  if (files.some((file) => Math.floor(statSync(file).ctimeMs) > started)) return;
  const lines = [stamps, read.declarations, read.reference].map((it) => `${JSON.stringify(it)}\n`);
  writeCacheFile(pathOf(selection), lines.join(''));
}

function pathOf(selection: Selection): string {
  const settings = SETTINGS.map((name) => process.env[name]);
  const key = [selection, settings, toolchainFingerprint(), chosenXcode(), import.meta.url];
  const hash = createHash('sha256').update(JSON.stringify(key)).digest('hex');
  return join(cacheFolder(), `headers-${hash.slice(0, 20)}`);
}

function stampOf(file: string): string {
  const { size, mtimeMs, ctimeMs } = statSync(file);
  return `${size} ${mtimeMs} ${ctimeMs}`;
}

function chosenXcode(): string | undefined {
  try {
    return readlinkSync('/var/db/xcode_select_link');
  } catch {
    return undefined;
  }
}
